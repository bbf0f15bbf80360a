package io.leeway.link.internal.file;

import io.leeway.format.document.Words;
import io.leeway.format.input.ReadOptions;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Money;
import io.leeway.format.input.internal.heading.SystemNames;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.internal.Places;
import io.leeway.format.internal.Section;
import io.leeway.format.system.SystemFile;
import io.leeway.link.internal.base.Secret;
import io.leeway.link.internal.source.Markets;
import io.leeway.link.internal.source.OpenMeteo;
import io.leeway.link.internal.source.Origin;
import io.leeway.link.internal.source.Piece;
import io.leeway.link.internal.source.SourceSpec;
import io.leeway.link.internal.source.WatchedFolder;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the entries of {@code sources}. */
final class SourceKeys {
    private static final URI NOWHERE = URI.create("https://unknown.invalid");
    private static final List<String> WEB = List.of("https", "http");
    private static final List<String> PRICES = Stream.of(
                    ValueField.IMPORT_PRICE, ValueField.EXPORT_PRICE, ValueField.GAS_PRICE)
            .map(ValueField::key)
            .toList();

    private enum Provider {
        OPEN_METEO,
        ENTSO_E,
        ENERGY_CHARTS,
        ENERGINET,
        OCTOPUS,
        URL,
        FOLDER;

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final EnergySystem system;
    private final Places places;
    private final Surroundings outside;
    private final List<String> notes;

    SourceKeys(SystemFile system, Surroundings outside, List<String> notes) {
        this.system = system.system();
        this.places = system.places();
        this.outside = outside;
        this.notes = notes;
    }

    Optional<SourceSpec> read(String id, Section keys) {
        var provider = keys.choice("provider", keys.has("folder") ? Provider.FOLDER : Provider.URL, Provider::label);
        if (!keys.has("provider") && !keys.has("folder") && !keys.has("url")) {
            keys.problem("provider", "it needs one of the keys provider, url, folder");
        }
        if (keys.isFaulty("provider")) {
            keys.skipKeys();
            return Optional.empty();
        } else if (provider != Provider.FOLDER && keys.has("folder")) {
            keys.problem("folder", "give provider or folder, not both");
        }
        var key = Set.of(Provider.OPEN_METEO, Provider.ENTSO_E, Provider.URL).contains(provider)
                ? outside.secret(keys, "key")
                : Secret.NONE;
        var headers = provider == Provider.URL ? headers(keys.section("headers"), key) : Map.<String, String>of();
        Origin origin = switch (provider) {
            case OPEN_METEO -> weather(id, keys, key);
            case ENTSO_E -> entsoE(keys, key);
            case ENERGY_CHARTS ->
                Markets.energyCharts(
                        host(keys, Markets.ENERGY_CHARTS),
                        matching(keys, "area", "[A-Za-z][\\w-]{1,39}", "a bidding zone such as DE-LU"));
            case ENERGINET ->
                Markets.energinet(
                        host(keys, Markets.ENERGINET),
                        matching(keys, "area", "[A-Z]{2}\\d?", "a price area such as DK1"));
            case OCTOPUS ->
                Markets.octopus(
                        host(keys, Markets.OCTOPUS),
                        matching(
                                keys,
                                "tariff",
                                Markets.OCTOPUS_TARIFF.pattern(),
                                "a tariff code such as E-1R-AGILE-24-10-01-C"));
            case URL -> address(keys, key, headers);
            case FOLDER -> folder(keys);
        };
        noteCurrency(id, provider);
        var usualPause = provider == Provider.FOLDER
                ? Duration.ofSeconds(10)
                : provider == Provider.OPEN_METEO ? Duration.ofHours(1) : Duration.ofMinutes(15);
        return Optional.of(new SourceSpec(
                id,
                origin,
                keys.duration("every", usualPause, Duration.ofMillis(100), Duration.ofDays(1)),
                keys.duration("timeout", Duration.ofSeconds(30), Duration.ofMillis(100), Duration.ofMinutes(10)),
                key,
                headers,
                provider == Provider.OPEN_METEO
                        ? List.of()
                        : keys.references("as", "price", new LinkedHashSet<>(PRICES))));
    }

    private void noteCurrency(String id, Provider provider) {
        var offered = switch (provider) {
            case ENERGY_CHARTS -> List.of("EUR");
            case ENERGINET -> List.of("EUR", "DKK");
            case OCTOPUS -> List.of("GBP");
            default -> List.<String>of();
        };
        var own = system.prices().currency();
        if (!offered.isEmpty()
                && offered.stream()
                        .allMatch(currency -> Money.foreign(currency, own).isPresent())) {
            notes.add("source " + id + " gives prices in " + String.join(" or ", offered) + ", which are taken as "
                    + own + ", the system's currency, with no conversion");
        }
    }

    private static URI host(Section keys, URI usual) {
        var url =
                keys.has("url") ? Surroundings.url(keys, keys.text("url"), WEB).orElse(usual) : usual;
        if (url.getRawQuery() != null || url.getRawFragment() != null) {
            keys.problem(
                    "url",
                    "a provider's url replaces its scheme, host and port, and takes no query; for a request of your own, leave out provider");
        }
        return url;
    }

    private static String matching(Section keys, String key, String pattern, String expected) {
        var text = keys.text(key);
        if (!text.matches(pattern)) {
            keys.problem(key, key + " must be " + expected + ", not " + Words.quote(text));
        }
        return text;
    }

    private static Origin entsoE(Section keys, Secret key) {
        keys.require("key");
        var area = keys.text("area");
        var code = Markets.EIC.matcher(area).matches() ? area : Markets.ZONES.get(area);
        if (code == null) {
            keys.problem(
                    "area",
                    Words.noSuch("bidding zone", area, new TreeSet<>(Markets.ZONES.keySet()))
                            + ". Any zone can be given by its EIC code");
        }
        return Markets.entsoE(host(keys, Markets.ENTSO_E), String.valueOf(code), key);
    }

    private Origin weather(String id, Section keys, Secret key) {
        var names = new SystemNames(system);
        var wanted = keys.has("sites") ? keys.references("sites", "site", names.of("site")) : names.of("site");
        var asks = new ArrayList<OpenMeteo.Ask>();
        for (var site : system.sites()) {
            if (wanted.contains(site.id())) {
                places.of(site.id())
                        .ifPresentOrElse(
                                location -> asks.add(OpenMeteo.of(site, location, places)),
                                () -> keys.problem(
                                        "provider",
                                        "the system file gives no location: {latitude: ..., longitude: ...} for "
                                                + site.id() + ", nor one at its top for all sites"));
            }
        }
        if (keys.flag("temperature", names.usesTemperature())) {
            var location = Optional.ofNullable(places.system())
                    .or(() -> system.sites().stream()
                            .flatMap(site -> places.of(site.id()).stream())
                            .findFirst());
            location.ifPresentOrElse(
                    at -> asks.add(OpenMeteo.temperature(at)),
                    () -> keys.problem(
                            "provider",
                            "the system file gives no location: {latitude: ..., longitude: ...} for the temperature"));
            if (!names.usesTemperature()) {
                keys.problem("temperature", "nothing in the system depends on the temperature");
            } else if (places.system() == null && location.isPresent()) {
                notes.add("source " + id
                        + " takes the temperature at the first site, since the system file has no location at its top");
            }
        }
        if (asks.isEmpty() && !keys.isFaulty("sites")) {
            keys.problem(
                    "provider", "there is no site, and no use for the temperature, so there is no weather to fetch");
        }
        return new OpenMeteo(
                asks,
                keys.has("url") ? host(keys, NOWHERE) : null,
                key,
                keys.has("model")
                        ? matching(keys, "model", "\\w{1,60}", "one model's name, such as icon_seamless")
                        : "",
                keys.whole("days", 3, 1, 16),
                keys.whole("pastDays", 60, 0, 92));
    }

    private static Origin address(Section keys, Secret key, Map<String, String> headers) {
        var text = keys.text("url");
        boolean used = Stream.concat(Stream.of(text), headers.values().stream())
                .anyMatch(each -> each.contains(SourceSpec.KEY));
        if (used) {
            keys.require("key");
        } else if (keys.has("key")) {
            keys.problem(
                    "key",
                    "the key is not used; write " + SourceSpec.KEY + " where it belongs in the url or in headers");
        }
        if (text.matches("[^/]*//[^/?]*\\{key}.*")) {
            keys.problem("url", SourceSpec.KEY + " may stand in the path or the query, not in the host");
        }
        var url = Surroundings.url(keys, text.replace(SourceSpec.KEY, key.inUrl()), WEB)
                .orElse(NOWHERE);
        var pieces = List.of(new Piece("reply", url, layout(keys), Piece.Content.ANYTHING, ""));
        return now -> pieces;
    }

    private static Map<String, String> headers(Section keys, Secret key) {
        var headers = new LinkedHashMap<String, String>();
        for (var name : keys.names("headers", 20)) {
            var value = keys.text(name);
            try {
                headers.put(name, value);
                HttpRequest.newBuilder().header(name, value.replace(SourceSpec.KEY, key.value()));
            } catch (IllegalArgumentException e) {
                keys.problem(name, Words.quote(name) + " cannot be sent as a header with that value");
            }
        }
        return headers;
    }

    private Origin folder(Section keys) {
        var folder = outside.path(keys, "folder");
        if (keys.has("url")) {
            keys.problem("url", "give url or folder, not both");
        } else if (!Files.isDirectory(folder)) {
            notes.add(folder + " is no folder yet; the link reads it once it is one");
        }
        return new WatchedFolder(folder, layout(keys));
    }

    /** The keys are named as the options of {@code feed} are, and checked by their reader. */
    private static ReadOptions layout(Section keys) {
        var names = SourceSpec.LAYOUT_KEYS;
        for (var checked : names) {
            try {
                var alone = options(names.stream()
                        .map(name -> name.equals(checked) ? keys.texts(name) : List.<String>of())
                        .toList());
                var unused = FileOptions.of(alone, Path.of("reply"), List.of(), Set.of(), 0);
            } catch (BadInputException e) {
                keys.problem(
                        checked,
                        String.valueOf(e.getMessage())
                                .replaceFirst("^--", "")
                                .replaceFirst(
                                        ", perhaps after one of the files' names and a colon| for reply; .*", ""));
            }
        }
        return options(names.stream().map(keys::texts).toList());
    }

    private static ReadOptions options(List<List<String>> given) {
        return new ReadOptions(given.get(0), given.get(1), given.get(2), given.get(3), given.get(4));
    }
}
