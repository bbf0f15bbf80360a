package io.leeway.link.internal.run;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A web service on loopback that answers as a test says. */
final class MockProvider implements AutoCloseable {
    static final String KEY = "s3cret/key+0123";

    final List<URI> requests = new CopyOnWriteArrayList<>();
    volatile HttpHandler handler;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    MockProvider() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.add(exchange.getRequestURI());
                handler.handle(exchange);
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void answers(Function<Map<String, String>, String> body) {
        handler = exchange -> reply(exchange, 200, body.apply(query(exchange.getRequestURI())));
    }

    void answers(int status, String body, String... headers) {
        handler = exchange -> reply(exchange, status, body, headers);
    }

    static void reply(HttpExchange exchange, int status, String body, String... headers) throws IOException {
        for (int at = 0; at < headers.length; at += 2) {
            exchange.getResponseHeaders().set(headers[at], headers[at + 1]);
        }
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
    }

    static Map<String, String> query(URI request) {
        return Stream.ofNullable(request.getRawQuery())
                .flatMap(query -> Stream.of(query.split("&")))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(
                        pair -> pair[0],
                        pair -> URLDecoder.decode(pair[pair.length - 1], StandardCharsets.UTF_8),
                        (first, last) -> last,
                        TreeMap::new));
    }

    /** Its path and its parameters in alphabetical order. */
    String request(int index) {
        return requests.get(index).getPath() + " " + query(requests.get(index));
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
