package dev.permittable.acl.jpa.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles the source of a test's entities after it has been rewritten for one mapping. */
public final class Compiled {
  private Compiled() {}

  public static String sourceOf(Class<?> type) throws IOException {
    return Files.readString(Path.of("src/test/java", type.getName().replace('.', '/') + ".java"));
  }

  /** Leaves the classes in the folder. */
  public static void write(String name, String source, Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    String classPath =
        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none", "-encoding", "UTF-8", "-cp", classPath, "-d", folder.toString(), file.toString()
    };
    if (ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments) != 0) {
      throw new IllegalStateException(errors.toString(StandardCharsets.UTF_8));
    }
  }
}
