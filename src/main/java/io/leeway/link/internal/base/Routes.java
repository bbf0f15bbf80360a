package io.leeway.link.internal.base;

import com.sun.net.httpserver.HttpServer;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;

/** A few routes on the JDK's own server, which costs a link no framework. */
public final class Routes implements AutoCloseable {
    private static final int THREADS = 4;

    static {
        // Or a few clients that never finish their requests would hold every thread.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    }

    public record Reply(int status, String type, String body) {
        public static Reply text(int status, String body) {
            return new Reply(status, "text/plain; charset=utf-8", body + "\n");
        }
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

    /** Takes the port at once, and throws a {@link BadInputException} that names the flag if it cannot. */
    public Routes(String host, int port, String flag) {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(host), port), 0);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen on " + host + ":" + port + " (" + e.getMessage() + "); choose another port with "
                            + flag,
                    e);
        }
        server.setExecutor(threads);
        server.start();
    }

    /** Each answer comes from the request's method and address. */
    public void serve(BiFunction<String, URI, Reply> answer) {
        server.createContext("/", exchange -> {
            try (exchange) {
                boolean head = exchange.getRequestMethod().equals("HEAD");
                var reply = answer.apply(head ? "GET" : exchange.getRequestMethod(), exchange.getRequestURI());
                byte[] body = head ? new byte[0] : reply.body.getBytes(StandardCharsets.UTF_8);
                exchange.getResponseHeaders().set("Content-Type", reply.type);
                exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
                exchange.sendResponseHeaders(reply.status, body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    public String url() {
        var host = server.getAddress().getAddress().getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
