package io.leeway.link.internal.state;

import io.leeway.operation.InputMessage;
import java.util.List;

/** Where messages for the daemon go. */
public interface Uplink {
    /** Returns whether they can no longer be lost. If not, the caller keeps them and tries again. */
    boolean offer(List<InputMessage> messages);
}
