package dev.permittable.acl.jpa.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern SNIPPET = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)[^)]*\\)");

  static List<Path> pages() throws IOException {
    return Stream.concat(
            Stream.of(ROOT.resolve("README.md")), files(ROOT.resolve("docs"), ".md").stream())
        .toList();
  }

  @Test
  void everyJavaSnippetStandsInCodeThatTestsRun() throws IOException {
    List<String> sources = new ArrayList<>();
    for (String folder :
        List.of(
            "acl-core/src/test",
            "acl-jpa/src/test",
            "acl-liquibase/src/test",
            "acl-spring/src/test",
            "demo/src",
            "example/src")) {
      for (Path source : files(ROOT.resolve(folder), ".java")) {
        sources.add(lines(Files.readString(source)));
      }
    }
    List<String> pieces = new ArrayList<>();
    for (Path page : pages()) {
      SNIPPET
          .matcher(Files.readString(page))
          .results()
          .forEach(snippet -> pieces.addAll(List.of(snippet.group(1).split("(?m)^\\s*// …$", -1))));
    }

    assertThat(pieces).hasSizeGreaterThan(20);
    assertThat(pieces)
        .filteredOn(
            piece ->
                !piece.isBlank()
                    && sources.stream().noneMatch(source -> source.contains(lines(piece))))
        .isEmpty();
  }

  @Test
  void everyExplainedMessageStandsInTheSource() throws IOException {
    StringBuilder source = new StringBuilder();
    for (String module : List.of("acl-core", "acl-jpa", "acl-spring")) {
      for (Path file : files(ROOT.resolve(module + "/src/main"), ".java")) {
        source.append(Files.readString(file));
      }
    }
    assertThat(
            Pattern.compile("(?m)^\\| `([^`]+)` \\|")
                .matcher(Files.readString(ROOT.resolve("docs/errors.md")))
                .results()
                .map(row -> row.group(1)))
        .hasSizeGreaterThan(20)
        .filteredOn(words -> source.indexOf(words) < 0)
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFile(Path page) throws IOException {
    List<MatchResult> links = LINK.matcher(Files.readString(page)).results().toList();
    assertThat(links).map(link -> page.resolveSibling(link.group(1))).allMatch(Files::exists);
  }

  /** The lines without their indentation, and without the blank ones. */
  private static String lines(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
