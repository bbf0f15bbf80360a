package io.leeway.demo;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/**
 * Hands out ports for servers that bind them later. A port that the system picks for port 0 is an ephemeral one, which any
 * outgoing connection may take in the meantime.
 */
final class Ports {
    /** Below the ephemeral ranges of Linux (from 32768) and of macOS and Windows (from 49152), and Kubernetes' node ports. */
    private static final int FIRST = 20_000;

    private static final int END = 30_000;

    /** Holding the UDP port of the same number leaves TCP free, and tells other processes that use this class. */
    private static final List<DatagramSocket> CLAIMS = new ArrayList<>();

    private Ports() {}

    static synchronized int reserve() {
        int offset = ThreadLocalRandom.current().nextInt(END - FIRST);
        return IntStream.range(0, END - FIRST)
                .map(n -> FIRST + (offset + n) % (END - FIRST))
                .filter(Ports::claim)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No port from " + FIRST + " to " + END + " is free"));
    }

    private static boolean claim(int port) {
        try {
            CLAIMS.add(new DatagramSocket(port, InetAddress.getLoopbackAddress()));
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
