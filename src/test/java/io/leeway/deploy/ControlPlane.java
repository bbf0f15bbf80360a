package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.leeway.Tools;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.awaitility.core.ConditionFactory;

/** A real Kubernetes API and its controllers on loopback. It has no node, so pods are admitted or refused, and stay Pending. */
final class ControlPlane implements AutoCloseable {
    /** Where .ci/run installs the programs. */
    private static final Path PROGRAMS = Path.of("target/kubernetes/bin").toAbsolutePath();

    static final Path HELM_4 = PROGRAMS.resolve("helm");
    static final Path HELM_3 = Path.of("target/helm3/bin/helm").toAbsolutePath();
    static final Path KUBECTL = PROGRAMS.resolve("kubectl");

    private final Path folder;
    private final List<Process> processes = new ArrayList<>();

    /** A program that has been started. */
    record Call(Process process, Path log) {
        String output() {
            process.onExit().join();
            return Samples.text(log);
        }

        String succeeds() {
            var output = output();
            assertThat(process.exitValue()).as(output).isZero();
            return output;
        }

        String fails() {
            var output = output();
            assertThat(process.exitValue()).as(output).isNotZero();
            return output;
        }
    }

    ControlPlane(Path folder) {
        this.folder = folder;
    }

    static void assumeInstalled() {
        assumeTrue(
                Files.isExecutable(HELM_4) && Files.isExecutable(HELM_3),
                "skipped: Kubernetes and Helm are not in target/, where .ci/run installs them if it finds micromamba");
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(2)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(200));
    }

    void start() throws IOException {
        int port = EmbeddedBroker.freePort();
        var store = "http://127.0.0.1:" + EmbeddedBroker.freePort();
        var peer = "http://127.0.0.1:" + EmbeddedBroker.freePort();
        var token = UUID.randomUUID();
        Tools.run("openssl", "genrsa", "-out", folder.resolve("sa.key").toString(), "2048");
        Files.writeString(folder.resolve("tokens.csv"), token + ",admin,admin,system:masters\n");
        Files.writeString(folder.resolve("kubeconfig"), """
                apiVersion: v1
                kind: Config
                clusters: [{name: t, cluster: {server: "https://127.0.0.1:%d", certificate-authority: certs/apiserver.crt}}]
                users: [{name: t, user: {token: "%s"}}]
                contexts: [{name: t, context: {cluster: t, user: t}}]
                current-context: t
                """.formatted(port, token));
        serve("etcd", """
                --data-dir etcd --unsafe-no-fsync --listen-client-urls %1$s --advertise-client-urls %1$s
                --listen-peer-urls %2$s --initial-advertise-peer-urls %2$s --initial-cluster default=%2$s
                """.formatted(store, peer));
        // An Endpoints object may not hold a loopback address, so there is no reconciler.
        var api = serve("kube-apiserver", """
                --etcd-servers %s --bind-address 127.0.0.1 --advertise-address 127.0.0.1 --secure-port %d
                --endpoint-reconciler-type none --cert-dir certs --token-auth-file tokens.csv --authorization-mode RBAC
                --service-account-issuer https://127.0.0.1 --service-account-key-file sa.key
                --service-account-signing-key-file sa.key --service-cluster-ip-range 10.96.0.0/24
                """.formatted(store, port));
        patiently()
                .failFast(() ->
                        assertThat(api.process().isAlive()).as(api::output).isTrue())
                .untilAsserted(
                        () -> call(KUBECTL, List.of("get", "--raw", "/readyz")).succeeds());
        serve("kube-controller-manager", """
                --kubeconfig kubeconfig --secure-port 0 --leader-elect=false --horizontal-pod-autoscaler-sync-period 500ms
                --controllers statefulset,deployment,replicaset,job,horizontalpodautoscaling,garbagecollector
                """);
    }

    private Call serve(String program, String arguments) {
        return call(PROGRAMS.resolve(program), List.of(arguments.strip().split("\\s+")), folder);
    }

    Call call(Path program, List<String> arguments) {
        return call(program, arguments, Path.of("").toAbsolutePath());
    }

    /** No setting of the machine's own may point a program at another cluster. */
    private synchronized Call call(Path program, List<String> arguments, Path directory) {
        try {
            var log = Files.createTempFile(folder, program.getFileName().toString(), ".log");
            var builder = new ProcessBuilder(program.toString()).directory(directory.toFile());
            builder.command().addAll(arguments);
            builder.environment().clear();
            builder.environment().put("HOME", folder.toString());
            builder.environment().put("KUBECONFIG", folder.resolve("kubeconfig").toString());
            var process = builder.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            process.getOutputStream().close();
            processes.add(process);
            return new Call(process, log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
