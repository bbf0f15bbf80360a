package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.io.StringReader;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads ENTSO-E's price document (IEC 62325-451-3) as the table that its CSV export would be. */
public final class PriceXml {
    private static final List<String> HEADINGS = List.of(
            "MTU", "End", "Area", "Sequence", "Resolution", "Currency", "Unit", "Day-ahead Price", "Intraday Price");
    private static final String ERROR = "(?i).*(error|fault|exception).*";
    private static final String INTRADAY = "A07";

    /** A curve of this type leaves out each point that equals the one before. */
    private static final String BLOCKS = "A03";

    private final String name;
    private final XMLStreamReader xml;
    private final List<Row> rows = new ArrayList<>(List.of(new Row(0, HEADINGS)));
    private final Map<String, String> fields = new HashMap<>();
    private final NavigableMap<Integer, String> points = new TreeMap<>();

    private String root = "";

    private PriceXml(String name, XMLStreamReader xml) {
        this.name = name;
        this.xml = xml;
    }

    public static boolean opens(String text) {
        return text.stripLeading().matches("(?s)<[?!\\w].*");
    }

    public static Sheet sheet(String name, String text) {
        if (text.length() > InputLimits.XML_BYTES) {
            throw new BadInputException(
                    name + ": larger than the limit of " + InputLimits.size(InputLimits.XML_BYTES) + " for XML");
        }
        var factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            var document = new PriceXml(name, factory.createXMLStreamReader(new StringReader(text.stripLeading())));
            document.read();
            return new ListedSheet(name + ", point", document.rows);
        } catch (XMLStreamException e) {
            var reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new SyntaxException(
                            e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                            "not valid XML: " + Words.oneLine(reason))
                    .in(name);
        }
    }

    private void read() throws XMLStreamException {
        var text = new StringBuilder();
        int depth = 0;
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.DTD ->
                    throw problem("a document type is not allowed, since it can name other files");
                case XMLStreamConstants.START_ELEMENT -> {
                    open(xml.getLocalName(), ++depth);
                    text.setLength(0);
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                case XMLStreamConstants.END_ELEMENT -> {
                    depth--;
                    close(xml.getLocalName(), text.toString().strip());
                    text.setLength(0);
                }
                default -> {}
            }
        }
        if (rows.size() == 1) {
            var said = Stream.of("text", "Message", "message", root)
                    .map(this::field)
                    .filter(each -> !each.isEmpty())
                    .findFirst()
                    .orElse("");
            // ENTSO-E acknowledges both a request that it cannot serve and one for which it has nothing yet.
            boolean failed = root.matches(ERROR)
                    || (root.startsWith("Acknowledgement") && !said.matches("(?is).*no (matching )?data.*"));
            throw failed
                    ? Reply.error(name, said)
                    : new BadInputException(name + Reply.EMPTY + ", and holds no prices" + Reply.says(said));
        }
    }

    private void open(String element, int depth) {
        root = depth == 1 ? element : root;
        if (depth == 1 && !element.endsWith("_MarketDocument") && !element.matches(ERROR)) {
            throw problem("XML that is not an ENTSO-E price document, but " + Words.quote(element));
        } else if (depth > InputLimits.NESTING) {
            throw problem("nested deeper than the limit of " + InputLimits.NESTING + " levels");
        } else if (element.equals("TimeSeries")) {
            fields.clear();
        } else if (element.equals("Point")) {
            fields.keySet().removeAll(Set.of("position", "price.amount"));
        }
    }

    private void close(String element, String text) {
        try {
            switch (element) {
                case "Point" -> point();
                case "Period" -> period();
                default -> fields.put(element, text);
            }
        } catch (DateTimeException | NumberFormatException e) {
            throw problem(
                    "a period needs a start, an end, a resolution such as PT15M, and points with whole positions");
        }
        if (fields.size() > InputLimits.CSV_COLUMNS) {
            throw problem("more than the limit of " + InputLimits.CSV_COLUMNS + " kinds of element");
        }
    }

    private void point() {
        if (!fields.containsKey("price.amount")) {
            throw problem(
                    "a point has no price.amount; of ENTSO-E's XML, only prices are read, so download the rest as CSV");
        }
        if (points.put(Integer.parseInt(field("position")), ListedSheet.number(field("price.amount"))) != null) {
            throw problem("position " + field("position") + " is given twice");
        }
        ListedSheet.requireWithinLimit(name, (long) points.size() * HEADINGS.size());
    }

    private void period() {
        var start = OffsetDateTime.parse(field("start")).toInstant();
        var step = Duration.parse(field("resolution"));
        long count = step.toMinutes() < 1
                ? 0
                : Duration.between(start, OffsetDateTime.parse(field("end")).toInstant())
                        .dividedBy(step);
        if (!points.isEmpty() && (points.firstKey() < 1 || points.lastKey() > count)) {
            throw problem("a point lies outside its period, which has " + Math.max(0, count) + " positions");
        }
        ListedSheet.requireWithinLimit(name, (rows.size() + count) * HEADINGS.size());
        boolean intraday = field("contract_MarketAgreement.type").equals(INTRADAY);
        var unit = field("currency_Unit.name") + "/" + fields.getOrDefault("price_Measure_Unit.name", "MWH");
        for (int position = 1; position <= count; position++) {
            var point = points.floorEntry(position);
            if (point != null
                    && (point.getKey() == position || field("curveType").equals(BLOCKS))) {
                var from = start.plus(step.multipliedBy(position - 1L));
                rows.add(new Row(
                        rows.size(),
                        List.of(
                                from.toString(),
                                from.plus(step).toString(),
                                field("in_Domain.mRID"),
                                fields.getOrDefault("classificationSequence_AttributeInstanceComponent.position", "1"),
                                field("resolution"),
                                field("currency_Unit.name"),
                                unit,
                                intraday ? "" : point.getValue(),
                                intraday ? point.getValue() : "")));
            }
        }
        points.clear();
    }

    private String field(String element) {
        return fields.getOrDefault(element, "");
    }

    private BadInputException problem(String reason) {
        return new SyntaxException(Math.max(1, xml.getLocation().getLineNumber()), reason).in(name);
    }
}
