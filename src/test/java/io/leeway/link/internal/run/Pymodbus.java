package io.leeway.link.internal.run;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.Tools;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A device on pymodbus, which mbpoll reads. So neither end of a check is Leeway's. */
final class Pymodbus extends Peer {
    /** Debian's packages are for Debian's Python, which need not be the first on the path. */
    private static final String PYTHON = "/usr/bin/python3";

    private final ObjectNode script = JsonNodeFactory.instance.objectNode();

    /** One request, with the time on the device's clock. */
    record Request(long seconds, String what, String table, int address, List<Integer> values) {
        boolean writes(int register) {
            return what.equals("write") && table.equals("h") && address == register;
        }
    }

    Pymodbus(Path parent) throws IOException {
        super(parent);
        Tools.find("pymodbus.server");
        script(any -> {});
        start();
    }

    @Override
    ProcessBuilder command() {
        return new ProcessBuilder(
                PYTHON,
                "src/test/resources/link/device.py",
                String.valueOf(port),
                folder.resolve("script").toString(),
                folder.resolve("log").toString());
    }

    void script(Consumer<ObjectNode> change) {
        change.accept(script);
        replace(folder.resolve("script"), script.toString());
    }

    /** The table is h, i, c or d. */
    void holds(String table, int address, int... words) {
        script(all -> IntStream.range(0, words.length)
                .forEach(at -> all.withObjectProperty(table).put(String.valueOf(address + at), words[at] & 0xFFFF)));
    }

    List<Request> requests() {
        var log = Samples.text(folder.resolve("log"));
        return log.substring(0, log.lastIndexOf('\n') + 1)
                .lines()
                .map(line -> line.split(" ", -1))
                .map(words -> new Request(
                        Long.parseLong(words[0]),
                        words[1],
                        words[2],
                        Integer.parseInt(words[3]),
                        Stream.of(words).skip(4).map(Integer::valueOf).toList()))
                .toList();
    }

    List<Request> writes() {
        return requests().stream()
                .filter(request -> request.what.equals("write"))
                .toList();
    }

    int register(int address) {
        return (int) mbpoll(port, "-t 4", address);
    }

    /** With mbpoll's options for the type, such as {@code -t 4:float -B}. */
    static double mbpoll(int port, String type, int address) {
        var output = Tools.run(
                "mbpoll",
                ("-1 -0 -o 10 -p " + port + " -r " + address + " " + type + " " + EmbeddedBroker.HOST).split(" ", -1));
        return Double.parseDouble(output.replaceFirst("(?s).*\\[" + address + "]:\\s*(\\S+).*", "$1"));
    }

    void overwrite(int address, int value) {
        Tools.run(
                "mbpoll",
                "-1",
                "-0",
                "-o",
                "10",
                "-p",
                String.valueOf(port),
                "-r",
                String.valueOf(address),
                EmbeddedBroker.HOST,
                String.valueOf(value));
    }
}
