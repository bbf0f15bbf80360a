package io.leeway.compatibility;

import io.leeway.cli.Main;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a Java caller can link against, one line for each type and member. */
final class JavaSurface {
    /** Starts the line of a method that a caller's own implementation must have. */
    static final String TO_IMPLEMENT = "abstract ";

    private JavaSurface() {}

    /** The public types outside the internal packages. */
    static List<Class<?>> publicTypes() throws IOException, URISyntaxException {
        var root = Path.of(
                Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (var files = Files.walk(root.resolve("io/leeway"))) {
            return files.map(file -> root.relativize(file)
                            .toString()
                            .replace(root.getFileSystem().getSeparator(), "."))
                    .filter(name -> name.endsWith(".class") && !name.contains(".internal."))
                    .<Class<?>>map(name -> load(name.substring(0, name.length() - ".class".length())))
                    .filter(JavaSurface::reachable)
                    .toList();
        }
    }

    static Set<String> of(List<Class<?>> types) {
        var lines = new TreeSet<String>();
        for (var type : types) {
            var name = shorten(type.getName());
            lines.add(name + (type.isInterface() ? " interface" : " class"));
            supertypes(type)
                    .filter(parent -> parent != Object.class && reachable(parent))
                    .forEach(parent -> lines.add(name + " is " + shorten(parent.getName())));
            for (var constructor : type.getConstructors()) {
                lines.add(name + " new" + parameters(constructor));
            }
            for (var field : type.getFields()) {
                lines.add(name + " " + scope(field) + field.getName() + ": "
                        + shorten(field.getGenericType().getTypeName()));
            }
            for (var method : type.getMethods()) {
                if (!method.isSynthetic()
                        && method.getDeclaringClass().getName().startsWith("io.leeway.")
                        && !ofEveryObject(method)) {
                    var line = name + " " + scope(method) + method.getName() + parameters(method) + ": "
                            + shorten(method.getGenericReturnType().getTypeName());
                    lines.add(line);
                    if (Modifier.isAbstract(method.getModifiers()) && !type.isSealed() && !type.isEnum()) {
                        lines.add(TO_IMPLEMENT + line);
                    }
                }
            }
        }
        return lines;
    }

    private static boolean ofEveryObject(Method method) {
        return Stream.of(Object.class.getMethods())
                .anyMatch(each -> each.getName().equals(method.getName())
                        && Arrays.equals(each.getParameterTypes(), method.getParameterTypes()));
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static boolean reachable(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || reachable(type.getEnclosingClass()));
    }

    private static String scope(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String parameters(Executable member) {
        return Stream.of(member.getGenericParameterTypes())
                .map(type -> shorten(type.getTypeName()))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String shorten(String name) {
        return name.replaceAll("\\b(io\\.leeway|java\\.lang|java\\.util|java\\.time)\\.", "");
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Main.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
