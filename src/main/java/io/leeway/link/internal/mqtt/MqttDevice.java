package io.leeway.link.internal.mqtt;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5Connect;
import com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishResult;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscribe;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscription;
import io.leeway.daemon.internal.FailureText;
import io.leeway.format.document.InputLimits;
import io.leeway.format.internal.Durations;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.drive.Device;
import io.leeway.link.internal.drive.DeviceException;
import io.leeway.link.internal.meter.Metering;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.link.internal.state.Uplink;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An MQTT 5 broker. Retained setpoints expire with their step, so none outlives a link that has died. */
public final class MqttDevice implements Device {
    private static final String ONLINE = "online";
    private static final String OFFLINE = "offline";
    private static final int KEEP_ALIVE_SECONDS = 10;
    private static final Duration BETWEEN_WARNINGS = Duration.ofSeconds(10);
    private static final int LARGEST_PACKET = 2 * InputLimits.MESSAGE_BYTES;

    /** For so long the broker keeps input messages while the link is away. */
    private static final Duration SESSION = Duration.ofDays(1);

    private final MqttSpec spec;
    private final String clientId;
    private final MqttTopics topics;
    private final MqttIntake intake;
    private final LinkContext context;
    /** Its thread ends by itself. The client still hands it work after it has disconnected. */
    private final Executor arrivals =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), work -> {
                var thread = new Thread(work, "mqtt arrivals");
                thread.setDaemon(true);
                return thread;
            });

    private final AtomicBoolean rival = new AtomicBoolean();
    private final AtomicBoolean saidOnline = new AtomicBoolean();

    /** A message that could not be stored is not acknowledged, and the broker sends it again on the next connection. */
    private final AtomicBoolean owed = new AtomicBoolean();

    private volatile @Nullable Mqtt5AsyncClient client;
    private boolean drives;
    private long beats;
    private Instant warnedAt = Instant.MIN;

    /** The link's id stays the same over restarts, so that the broker finds the link's session */
    public MqttDevice(MqttSpec spec, String linkId, Metering metering, Uplink uplink, LinkContext context) {
        this.spec = spec;
        this.context = context;
        clientId = (context.dryRun() ? "dryrun" : "leeway") + linkId;
        topics = new MqttTopics(spec, context.system);
        intake = new MqttIntake(spec, metering, uplink, context);
    }

    @Override
    public List<SetpointValue> outputs() {
        return spec.writes().stream().map(MqttSpec.Published::value).toList();
    }

    @Override
    public boolean takesSetpoints() {
        return true;
    }

    @Override
    public boolean connect() throws DeviceException, InterruptedException {
        if (connected()) {
            return false;
        }
        var builder = Mqtt5Client.builder()
                .identifier(clientId)
                .transportConfig()
                .serverHost(spec.host())
                .serverPort(spec.port())
                .socketConnectTimeout(spec.pace().timeout().toMillis(), TimeUnit.MILLISECONDS)
                .mqttConnectTimeout(spec.pace().timeout().toMillis(), TimeUnit.MILLISECONDS);
        if (spec.tls()) {
            builder = builder.sslConfig().trustManagerFactory(spec.trust()).applySslConfig();
        }
        var fresh = builder.applyTransportConfig().buildAsync();
        fresh.publishes(MqttGlobalPublishFilter.ALL, this::arrived, arrivals, true);
        client = fresh;
        saidOnline.set(false);
        await("cannot connect to " + spec.host() + ":" + spec.port(), fresh.connect(login()));
        var answer = await(
                "subscribing",
                fresh.subscribe(Mqtt5Subscribe.builder()
                        .addSubscriptions(subscriptions())
                        .build()));
        if (answer.getReasonCodes().stream().anyMatch(code -> code.isError())) {
            disconnect();
            throw new DeviceException("the broker refused a subscription: " + answer.getReasonCodes());
        }
        return true;
    }

    private Mqtt5Connect login() {
        var connect = Mqtt5Connect.builder()
                .keepAlive(KEEP_ALIVE_SECONDS)
                .restrictions()
                .maximumPacketSize(LARGEST_PACKET)
                .receiveMaximum(20)
                .applyRestrictions();
        if (!spec.user().isEmpty()) {
            connect = connect.simpleAuth()
                    .username(spec.user())
                    .password(utf8(spec.password().value()))
                    .applySimpleAuth();
        }
        return context.dryRun()
                ? connect.build()
                : connect.cleanStart(false)
                        .sessionExpiryInterval(SESSION.toSeconds())
                        .willPublish(retained(topics.status(), OFFLINE, null))
                        .build();
    }

    /** Numbers have no time of their own, so they are not queued while the link is away. */
    private List<Mqtt5Subscription> subscriptions() {
        return Stream.concat(
                        Stream.concat(Stream.of(topics.heartbeat(), topics.status()), intake.topics().stream())
                                .map(topic -> subscription(topic, MqttQos.AT_MOST_ONCE)),
                        Stream.of(subscription(topics.input(), MqttQos.AT_LEAST_ONCE))
                                .filter(any -> spec.input()))
                .toList();
    }

    private static Mqtt5Subscription subscription(String topic, MqttQos qos) {
        return Mqtt5Subscription.builder()
                .topicFilter(topic)
                .qos(qos)
                .noLocal(true)
                .build();
    }

    private void arrived(Mqtt5Publish message) {
        var topic = message.getTopic().toString();
        boolean done = true;
        try {
            if (topic.equals(topics.heartbeat())) {
                rival.compareAndSet(false, !message.isRetain());
            } else if (topic.equals(topics.status())) {
                // A link that stood by has left its will.
                saidOnline.compareAndSet(true, !Arrays.equals(message.getPayloadAsBytes(), utf8(OFFLINE)));
            } else if (topic.equals(topics.input()) && spec.input()) {
                done = intake.message(message.getPayloadAsBytes());
            } else {
                intake.number(topic, message.getPayloadAsBytes(), message.isRetain());
            }
        } catch (RuntimeException e) {
            reject(FailureText.describeInput(e));
        }
        if (done) {
            message.acknowledge();
        } else {
            owed.set(true);
        }
    }

    private void reject(String reason) {
        var now = context.clock.instant();
        if (now.isAfter(warnedAt.plus(BETWEEN_WARNINGS))) {
            warnedAt = now;
            context.log.warn("A message on " + topics.input() + " was rejected: " + reason + " (all reasons go to "
                    + topics.rejected() + ")");
        }
        var open = client;
        if (open != null && !context.dryRun()) {
            var text = JsonNodeFactory.instance
                    .objectNode()
                    .put("rejectedAt", now.toString())
                    .put("reason", reason)
                    .toString();
            var unused = open.publishWith()
                    .topic(topics.rejected())
                    .payload(utf8(text))
                    .send();
        }
    }

    @Override
    public boolean connected() {
        var open = client;
        return open != null && open.getState().isConnected();
    }

    @Override
    public boolean showsRivals() {
        return true;
    }

    @Override
    public boolean rivalSeen() {
        boolean seen = rival.getAndSet(false);
        drives &= !seen;
        return seen;
    }

    @Override
    public boolean write(Instruction instruction, boolean anew) throws DeviceException, InterruptedException {
        drives = true;
        var step = instruction.step();
        var messages = new ArrayList<Mqtt5Publish>();
        if (anew) {
            var left = step == null ? null : Duration.between(context.clock.instant(), step.end());
            topics.retained(instruction).forEach((topic, payload) -> messages.add(retained(topic, payload, left)));
        }
        if (!saidOnline.getAndSet(true)) {
            messages.add(retained(topics.status(), ONLINE, null));
        }
        publish(messages);
        return false;
    }

    @Override
    public List<String> describe(Instruction instruction) {
        return topics.retained(instruction).entrySet().stream()
                .map(each -> each.getKey() + " = " + each.getValue())
                .toList();
    }

    @Override
    public void beat(Instruction instruction) throws DeviceException, InterruptedException {
        publish(List.of(Mqtt5Publish.builder()
                .topic(topics.heartbeat())
                .qos(MqttQos.AT_LEAST_ONCE)
                .messageExpiryInterval(spec.pace().every().toSeconds() + 1)
                .payload(utf8(String.valueOf(++beats)))
                .build()));
    }

    private static Mqtt5Publish retained(String topic, String payload, @Nullable Duration expiry) {
        var message = Mqtt5Publish.builder()
                .topic(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .retain(true)
                .payload(utf8(payload));
        return (expiry == null ? message : message.messageExpiryInterval(Math.max(1, expiry.toSeconds() + 1))).build();
    }

    private void publish(List<Mqtt5Publish> messages) throws DeviceException, InterruptedException {
        var open = client;
        if (open == null) {
            throw new DeviceException("the connection was lost");
        }
        for (CompletableFuture<Mqtt5PublishResult> sent :
                messages.stream().map(open::publish).toList()) {
            var result = await("publishing", sent);
            if (result.getError().isPresent()) {
                throw new DeviceException("publishing on " + result.getPublish().getTopic() + ": "
                        + FailureText.describe(result.getError().get()));
            }
        }
    }

    @Override
    public void read() throws DeviceException {
        if (owed.getAndSet(false)) {
            disconnect();
            throw new DeviceException("an input message could not be stored, and is left with the broker");
        }
        var problem = intake.problem();
        if (problem.isPresent()) {
            throw new DeviceException(problem.get());
        }
    }

    private <T> T await(String what, CompletableFuture<T> answer) throws DeviceException, InterruptedException {
        try {
            return answer.get(spec.pace().timeout().toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            // A connection that is made after all must not stay open beside the next.
            var late = client;
            var unused = late == null ? answer : answer.thenCompose(any -> late.disconnect());
            disconnect();
            throw new DeviceException(
                    what + ": no answer within " + Durations.print(spec.pace().timeout()), e);
        } catch (ExecutionException e) {
            disconnect();
            throw new DeviceException(what + ": " + spec.password().hiddenIn(DeviceException.words(e)), e);
        }
    }

    /** The will tells the plant that its link is gone, which a link that stands by is not. */
    private CompletableFuture<Void> leave() {
        var open = client;
        client = null;
        return open == null
                ? CompletableFuture.completedFuture(null)
                : open.disconnectWith()
                        .reasonCode(
                                drives
                                        ? Mqtt5DisconnectReasonCode.DISCONNECT_WITH_WILL_MESSAGE
                                        : Mqtt5DisconnectReasonCode.NORMAL_DISCONNECTION)
                        .send();
    }

    private void disconnect() {
        var unused = leave();
    }

    @Override
    public void close() {
        var unused = leave().orTimeout(spec.pace().timeout().toNanos(), TimeUnit.NANOSECONDS)
                .handle((done, failure) -> true)
                .join();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
