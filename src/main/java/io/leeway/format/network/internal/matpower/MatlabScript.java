package io.leeway.format.network.internal.matpower;

import io.leeway.format.document.Words;
import io.leeway.format.network.internal.matpower.MatlabLexer.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the assignments of a MATPOWER case file. Any other statement is refused by its line, never skipped. */
public final class MatlabScript {
    /** What MATPOWER's index functions return, in order: each name with the column or code that it stands for. */
    private static final Map<String, String> INDEX_FUNCTIONS = Map.of(
            "idx_bus",
            "PQ=1 PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
            "idx_brch",
            "F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST"
                    + " ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
            "idx_gen",
            "GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
                    + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
            "idx_cost",
            "PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST");

    private final MatlabLexer tokens;
    private final MatlabExpressions expressions;
    private final Map<String, Matrix> variables = new LinkedHashMap<>();
    private final Map<String, String> texts = new LinkedHashMap<>();
    private String result = "mpc";

    public MatlabScript(String source) {
        tokens = new MatlabLexer(source);
        expressions = new MatlabExpressions(tokens, variables);
        boolean ended = false;
        for (boolean first = true; skipSeparators(); first = false) {
            if (ended) {
                throw tokens.unsupported("it stands after the end of the function");
            }
            ended = !statement(first);
            if (!atSeparator() && tokens.peek().kind() != Kind.END) {
                throw tokens.unexpected("the end of the statement");
            }
        }
    }

    /** A numeric field of the case, or null. */
    @Nullable
    public Matrix field(String name) {
        return variables.get(result + "." + name);
    }

    Optional<String> textField(String name) {
        return Optional.ofNullable(texts.get(result + "." + name));
    }

    List<String> fieldNames() {
        return Stream.concat(variables.keySet().stream(), texts.keySet().stream())
                .filter(name -> name.startsWith(result + "."))
                .map(name -> name.substring(result.length() + 1))
                .toList();
    }

    private boolean skipSeparators() {
        while (atSeparator()) {
            tokens.take();
        }
        return tokens.peek().kind() != Kind.END;
    }

    private boolean atSeparator() {
        return tokens.peek().is("\n") || tokens.peek().is(";") || tokens.peek().is(",");
    }

    /** False for a statement that ends the function. */
    private boolean statement(boolean first) {
        if (tokens.peek().is("[")) {
            indexNames();
            return true;
        }
        var word = tokens.name();
        if (first && word.equals("function")) {
            signature();
        } else if (word.equals("define_constants")) {
            INDEX_FUNCTIONS
                    .values()
                    .forEach(outputs ->
                            define(List.of(outputs.replaceAll("=\\d+", "").split(" ")), outputs));
        } else if (Set.of("end", "endfunction", "return").contains(word)) {
            return false;
        } else {
            assignment(expressions.path(word));
        }
        return true;
    }

    private void signature() {
        boolean bracketed = tokens.accept("[");
        result = tokens.name();
        if (bracketed && !tokens.accept("]")) {
            throw tokens.unsupported("this is case format 1; save it again with MATPOWER's savecase");
        }
        tokens.expect("=");
        tokens.name();
        if (tokens.accept("(")) {
            tokens.expect(")");
        }
    }

    private void indexNames() {
        tokens.expect("[");
        var names = new ArrayList<String>();
        while (!tokens.accept("]")) {
            names.add(tokens.accept("~") ? "~" : tokens.name());
            tokens.accept(",");
        }
        tokens.expect("=");
        var function = tokens.name();
        var outputs = INDEX_FUNCTIONS.get(function);
        if (outputs == null) {
            throw tokens.unsupported(Words.quote(function) + " is not one of MATPOWER's index functions");
        }
        define(names, outputs);
    }

    private void define(List<String> names, String outputs) {
        var each = List.of(outputs.split(" "));
        if (names.size() > each.size()) {
            throw tokens.unsupported("the function gives only " + each.size() + " values");
        }
        int value = 0;
        for (int i = 0; i < names.size(); i++) {
            int given = each.get(i).indexOf('=');
            value = given < 0 ? value + 1 : Integer.parseInt(each.get(i).substring(given + 1));
            variables.put(names.get(i), Matrix.row(tokens.peek().line(), value));
        }
    }

    private void assignment(String name) {
        if (tokens.peek().is("(") && variables.containsKey(name)) {
            assignBlock(name);
        } else if (!tokens.accept("=")) {
            throw tokens.unsupported("only assignments are supported, and this begins with " + Words.quote(name));
        } else if (name.equals(result)) {
            throw tokens.unsupported("the case must be given field by field");
        } else if (tokens.peek().kind() == Kind.TEXT || tokens.peek().is("{")) {
            texts.put(name, tokens.peek().is("{") ? labels() : tokens.take().text());
            variables.remove(name);
        } else {
            variables.put(name, expressions.expression());
            texts.remove(name);
        }
    }

    private void assignBlock(String name) {
        var target = expressions.variable(name);
        var block = expressions.block(target);
        tokens.expect("=");
        var part = expressions.expression();
        boolean vector =
                Math.min(part.rows(), part.columns()) == 1 && Math.min(block.rows.length, block.columns.length) == 1;
        if (part.size() != 1
                && (part.size() != block.rows.length * block.columns.length
                        || !(vector || part.rows() == block.rows.length))) {
            throw tokens.unsupported("the sizes of the two sides differ");
        }
        // A copy is far cheaper than arithmetic, and files may set many single cells.
        expressions.spend(target.size() / 100.0);
        variables.put(name, target.with(block.rows, block.columns, part));
    }

    /** A cell array of names, which no calculation uses. */
    private String labels() {
        tokens.expect("{");
        while (!tokens.accept("}")) {
            if (tokens.peek().kind() != Kind.TEXT && tokens.peek().kind() != Kind.NUMBER && !atSeparator()) {
                throw tokens.unexpected("a text or '}'");
            }
            tokens.take();
        }
        return "";
    }
}
