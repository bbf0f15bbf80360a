package io.leeway.format.input;

import io.leeway.format.document.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a column is for when it holds no numbers. */
enum Role {
    START("start|starttime|timestamp|datetime|periodstart|intervalstart|validtime|from|zeitstempel|mtu"),
    DATE("date|day|datum|startdate"),
    TIME("time|hour|zeit|uhrzeit"),
    END("end|endtime|periodend|intervalend|to"),
    ISSUED_AT("issuedat|issued|issuetime"),
    SYSTEM("system"),
    SITE("site|siteid|farm|windfarm"),
    HUB("hub|hubid"),
    BUS("bus|busid"),
    GAS_NODE("gasnode"),
    FEEDER("feeder"),
    UNIT("unit");

    private final String spellings;

    Role(String spellings) {
        this.spellings = spellings;
    }

    /** A heading of times may add a zone or a pattern: "Time (UTC)", "start_utc", "Date [dd/mm/yyyy]". */
    static Optional<Role> of(String heading) {
        var bare = Words.fold(heading.split("[(\\[]", 2)[0]).replaceFirst("^(utc|local)|(utc|local)$", "");
        return Stream.of(values())
                .filter(role -> List.of(role.spellings.split("\\|")).contains(bare))
                .findAny();
    }

    boolean tellsStart() {
        return this == START || this == DATE || this == TIME;
    }
}
