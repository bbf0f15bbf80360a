package io.leeway.format.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report as one page that needs no other file and no network. */
public final class ReportHtml {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
    private static final int MOST_ROWS = 500;

    private ReportHtml() {}

    public static String page(Report report) {
        var page = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy"
                  content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
                """);
        page.append(element("title", report.title()));
        page.append("<style>").append(resource("report.css")).append("</style></head>\n<body><main>\n");
        page.append(element("h1", report.title()));
        report.paragraphs().forEach(paragraph -> page.append(element("p", paragraph)));
        tables(report, Table.Reach.EVERYWHERE)
                .forEach(table -> page.append(element("h2", table.title())).append(table(table)));
        page.append("<div class=\"plots\">\n");
        for (var plot : report.plots()) {
            page.append(plot.axes() == Plot.Axes.TIME ? "<figure class=\"wide\">" : "<figure>")
                    .append(element("figcaption", plot.title()))
                    .append("<div class=\"plot\" role=\"img\" aria-label=\"")
                    .append(escape(plot.yLabel() + " against " + plot.xLabel()))
                    .append("\"></div></figure>\n");
        }
        page.append("</div>\n");
        tables(report, Table.Reach.DETAIL)
                .forEach(table -> page.append("<details>")
                        .append(element("summary", table.title()))
                        .append(table(table))
                        .append("</details>\n"));
        page.append("</main>\n<script type=\"application/json\" id=\"plots\">")
                .append(plots(report))
                .append("</script>\n");
        page.append("<script>").append(resource(CHART_LIBRARY)).append("</script>\n");
        return page.append("<script>")
                .append(resource("report.js"))
                .append("</script>\n</body></html>\n")
                .toString();
    }

    private static Stream<Table> tables(Report report, Table.Reach reach) {
        return report.tables().stream()
                .filter(table -> table.reach() == reach && !table.rows().isEmpty());
    }

    private static String table(Table table) {
        var html = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
        table.columns().forEach(column -> html.append(cell("th", column, column.heading())));
        html.append("</tr></thead><tbody>\n");
        table.rows().stream().limit(MOST_ROWS).forEach(row -> {
            html.append("<tr>");
            IntStream.range(0, row.size())
                    .forEach(index -> html.append(cell(
                            "td", table.columns().get(index), row.get(index).shown())));
            html.append("</tr>\n");
        });
        html.append("</tbody></table></div>\n");
        if (table.rows().size() > MOST_ROWS) {
            html.append(element("p", "And " + (table.rows().size() - MOST_ROWS) + " more rows, which --csv gives."));
        }
        return html.toString();
    }

    private static String cell(String tag, Table.Column column, String text) {
        return "<" + tag + (column.numeric() ? " class=\"number\">" : ">") + escape(text) + "</" + tag + ">";
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** With no {@code <}, so that no name can end the script element. */
    private static String plots(Report report) {
        try {
            return JsonMapper.builder()
                    .enable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
                    .build()
                    .writeValueAsString(report.plots())
                    .replace("<", "\\u003c");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String resource(String name) {
        try (var in = Objects.requireNonNull(ReportHtml.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
