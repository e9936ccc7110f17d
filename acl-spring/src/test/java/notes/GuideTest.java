package notes;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.http.HttpHeaders;

/**
 * Starts the application of docs/guide.md with the settings on that page, and plays each of its
 * requests.
 */
class GuideTest {
  private static final Pattern EXCHANGE =
      Pattern.compile("(?m)^\\$ ask (\\w+) (\\w+) '?([^ '\\n]+)'?(?: '(.*)')?\\n(\\d{3}) ?(.*)$");

  @Test
  void eachRequestGetsTheAnswerThatTheGuideShows() throws Exception {
    Path root =
        Stream.of("..", "../..")
            .map(Path::of)
            .filter(folder -> Files.exists(folder.resolve("docs")))
            .findFirst()
            .orElseThrow();
    String guide = Files.readString(root.resolve("docs/guide.md"));
    Stream<String> settings =
        Pattern.compile("(?s)```properties\n(.*?)```")
            .matcher(guide)
            .results()
            .flatMap(block -> block.group(1).lines())
            .filter(line -> !line.startsWith("spring.datasource"));
    try (var context =
        new SpringApplicationBuilder(NotesApplication.class)
            .properties(
                "spring.config.name=none",
                "server.port=0",
                "logging.level.root=warn",
                "spring.main.banner-mode=off")
            .run(settings.map(line -> "--" + line).toArray(String[]::new))) {

      List<MatchResult> exchanges = EXCHANGE.matcher(guide).results().toList();
      assertThat(exchanges).hasSize(guide.split("\n\\$ ", -1).length - 1).hasSizeGreaterThan(15);
      HttpClient http = HttpClient.newHttpClient();
      for (MatchResult shown : exchanges) {
        HttpResponse<String> answer =
            http.send(
                HttpRequest.newBuilder(
                        URI.create(
                            "http://127.0.0.1:"
                                + context.getEnvironment().getProperty("local.server.port")
                                + shown.group(3)))
                    .header(
                        "Authorization",
                        "Basic " + HttpHeaders.encodeBasicAuth(shown.group(1), "secret", null))
                    .header("Content-Type", "application/json")
                    .method(
                        shown.group(2),
                        HttpRequest.BodyPublishers.ofString(Objects.toString(shown.group(4), "")))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode() + " " + answer.body())
            .as(shown.group())
            .matches(Pattern.quote(shown.group(5) + " " + shown.group(6)).replace("…", "\\E.*\\Q"));
      }
    }
  }
}
