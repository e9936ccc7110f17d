package dev.permittable.acl.spring.setup.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplicationAotProcessor;

/** Hibernate reads the system properties once, and Boot's AOT wants a JVM to itself. */
class LaunchTest {
  private static final String KIOSK = Kiosk.class.getName();
  private static final List<String> OPTIONS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-Dspring.liquibase.enabled=false",
          "-Dspring.main.web-application-type=servlet",
          "-Dserver.address=127.0.0.1",
          "-Dserver.port=0",
          "-Dlogging.level.root=warn",
          // Each is close to the name of a persistence property.
          "-Dpermittable.subject.type=login",
          "-Dpermittable.subjectTypes=login",
          "-Dpermittable.undeclaredRoutes=throw");

  @TempDir Path folder;

  @Test
  void anApplicationThatIsProcessedAheadOfTimeFiltersAndTakesSystemProperties() throws Exception {
    String classes = folder.resolve("classes").toString();
    String classPath = classes + File.pathSeparator + System.getProperty("java.class.path");
    Path sources = folder.resolve("sources");

    java(
        classPath,
        SpringApplicationAotProcessor.class.getName(),
        KIOSK,
        sources.toString(),
        folder.resolve("resources").toString(),
        classes,
        "dev.permittable",
        "kiosk");
    try (Stream<Path> files = Files.walk(sources)) {
      String[] arguments =
          Stream.concat(
                  Stream.of("-proc:none", "-nowarn", "-cp", classPath, "-d", classes),
                  files.filter(Files::isRegularFile).map(Path::toString))
              .toArray(String[]::new);
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    }

    assertThat(java(classPath, "-Dspring.aot.enabled=true", KIOSK))
        .contains("generated=true titles=[shown] derived=1 all=1");
  }

  private String java(String classPath, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(OPTIONS);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("CLASSPATH", classPath);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
