package dev.permittable.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class EndpointsTest extends InExample {
  static final List<String> RESOURCES = List.of("ledgers", "accounts", "labels", "operations");

  @ParameterizedTest
  @FieldSource("RESOURCES")
  void theOwnerAndTheReaderSeeARowAndAStrangerDoesNot(String resource) throws Exception {
    String one = "GET /" + resource + "/" + anns.get(resource);
    for (String who : List.of("ann", "bob")) {
      assertThat(send(who, "GET /" + resource, "").getContentAsString())
          .contains("anns")
          .doesNotContain("cids");
      assertThat(send(who, one, "").getContentAsString()).contains("anns");
    }
    assertThat(send("cid", "GET /" + resource, "").getContentAsString())
        .contains("cids")
        .doesNotContain("anns");
    assertThat(send("cid", one, "").getStatus()).isEqualTo(404);
    assertThat(
            http.perform(
                    org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get(
                        "/" + resource))
                .andReturn()
                .getResponse()
                .getStatus())
        .isEqualTo(401);
  }

  @ParameterizedTest
  @FieldSource("RESOURCES")
  void onlyTheOwnerCreatesChangesAndDeletes(String resource) throws Exception {
    String body = body(resource, "changed", anns);
    String path =
        "/"
            + resource
            + "/"
            + com.jayway.jsonpath.JsonPath.read(
                send("ann", "POST /" + resource, body(resource, "more", anns)).getContentAsString(),
                "$.id");

    if (resource.equals("ledgers")) {
      send(
          "ann",
          "POST /permissions" + path.replace("ledgers", "Ledger") + "/shares",
          "{'route':'ledgers#read','name':'bob'}");
    }
    assertChangesNothing("bob", "POST /" + resource, body, 403);
    assertChangesNothing("cid", "POST /" + resource, body, 403, 404);
    for (String method : List.of("PUT ", "DELETE ")) {
      assertChangesNothing("bob", method + path, body, 403);
      assertChangesNothing("cid", method + path, body, 404);
    }
    assertThat(send("ann", "PUT " + path, body).getStatus()).isEqualTo(200);
    assertThat(send("bob", "GET " + path, "").getContentAsString()).contains("changed");
    assertThat(send("ann", "DELETE " + path, "").getStatus()).isEqualTo(204);
    assertThat(send("ann", "GET " + path, "").getStatus()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource({"accounts, ledgers", "labels, ledgers", "operations, accounts", "operations, labels"})
  void aForeignIdInTheBodyMovesNothingIntoOrOutOfALedger(String resource, String referred)
      throws Exception {
    for (String who : List.of("ann", "cid")) {
      Map<String, Long> own = who.equals("ann") ? anns : cids;
      Map<String, Long> mixed = new HashMap<>(own);
      mixed.put(referred, (who.equals("ann") ? cids : anns).get(referred));

      assertChangesNothing(who, "POST /" + resource, body(resource, "x", mixed), 404);
      assertChangesNothing(
          who, "PUT /" + resource + "/" + own.get(resource), body(resource, "x", mixed), 404);
    }
  }

  @Test
  void aReaderWithALedgerOfTheirOwnMovesNothingBetweenTheTwo() throws Exception {
    share("ann", "ledgers#read", "cid");

    assertChangesNothing(
        "cid", "PUT /accounts/" + cids.get("accounts"), body("accounts", "x", anns), 403);
    assertChangesNothing(
        "cid", "PUT /accounts/" + anns.get("accounts"), body("accounts", "x", cids), 403);
    assertChangesNothing(
        "cid", "PUT /ledgers/" + anns.get("ledgers"), body("ledgers", "anns", cids), 403);
  }

  @ParameterizedTest
  @FieldSource("RESOURCES")
  void aForeignIdAsTheRowsOwnOverwritesNothing(String resource) throws Exception {
    for (String who : List.of("bob", "cid")) {
      String body =
          body(resource, "taken", who.equals("bob") ? anns : cids)
              .replace("{", "{'id':" + anns.get(resource) + ",");

      assertChangesNothing(who, "POST /" + resource, body, 403);
    }
  }

  @Test
  void atMostFifteenLinesMentionTheLibrary() throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.readAllLines(file).stream()
            .filter(
                line ->
                    !line.matches("(import|package) .*")
                        && line.matches(
                            ".*([Pp]ermitt|@Mask|@Enforced|[Aa]cl\\b|Restricted|@Require).*"))
            .forEach(lines::add);
      }
    }
    assertThat(lines)
        .hasSizeBetween(1, 15)
        .noneMatch(line -> line.contains("Restricted") || line.contains("@Require"));
  }
}
