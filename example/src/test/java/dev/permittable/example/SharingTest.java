package dev.permittable.example;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockHttpServletResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Sharing through configuration alone. Every exchange is held against the OpenAPI description. */
class SharingTest extends InExample {
  private static final JsonMapper JSON = new JsonMapper();

  private JsonNode description;
  private String ledger;

  @BeforeEach
  void readTheDescription() throws Exception {
    description =
        JSON.readTree(send("ann", "GET /permissions/openapi.json", "").getContentAsString());
    ledger = "/Ledger/" + anns.get("ledgers");
  }

  private JsonNode call(String who, String method, String address, String body, int status)
      throws Exception {
    MockHttpServletResponse response = send(who, method + " /permissions" + address, body);
    assertThat(response.getStatus()).as(response.getContentAsString()).isEqualTo(status);
    String path =
        address
            .replaceFirst("\\?.*", "")
            .replaceFirst("^/[^/]+", "/{type}")
            .replaceFirst("}/[^/]+", "}/{id}");
    JsonNode operation =
        description.required("paths").required(path).required(method.toLowerCase(Locale.ROOT));
    JsonNode stated = operation.required("responses").required(String.valueOf(status));
    JsonNode answer = JSON.readTree(response.getContentAsByteArray());
    if (status != 204) {
      JsonNode content =
          stated.has("$ref") ? description.at(stated.get("$ref").asString().substring(1)) : stated;
      assertFits(content.required("content").required(response.getContentType()), answer);
    } else if (!body.isEmpty()) {
      assertFits(
          operation.required("requestBody").required("content").required("application/json"),
          JSON.readTree(body.replace('\'', '"')));
    }
    return answer;
  }

  private void assertFits(JsonNode media, JsonNode value) {
    ObjectNode schema =
        ((ObjectNode) media.required("schema").deepCopy())
            .set("components", description.get("components"));
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema)
                .validate(value))
        .isEmpty();
  }

  private JsonNode post(String who, String body, int status) throws Exception {
    return call(who, "POST", ledger + "/shares", body, status);
  }

  @Test
  void theOwnerSharesSeesWhoHasAccessAndUnshares() throws Exception {
    post("ann", "{'route':'ledgers#write','name':' CID ','until':'2999-01-04T17:00+01:00'}", 204);
    assertThat(
            send("cid", "PUT /accounts/" + anns.get("accounts"), body("accounts", "ours", anns))
                .getStatus())
        .isEqualTo(200);
    JsonNode access = call("ann", "GET", ledger + "/access", "", 200);
    assertThat(access.findValuesAsString("name")).containsExactly("ann", "bob", "cid");
    assertThat(access.at("/holders/2/holdings/0/until").asString())
        .isEqualTo("2999-01-04T16:00:00Z");
    assertThat(
            call(
                    "ann",
                    "GET",
                    "/Account/" + anns.get("accounts") + "/access?offset=1&limit=1",
                    "",
                    200)
                .toString())
        .contains("bob", "\"inherited\":true", "\"more\":true")
        .doesNotContain("cid");
    call("ann", "DELETE", ledger + "/shares?subject=Person:3", "", 204);
    assertThat(send("cid", "GET /ledgers/" + anns.get("ledgers"), "").getStatus()).isEqualTo(404);
  }

  @Test
  void aReaderPassesOnNoMoreThanTheyHaveAndMayLeave() throws Exception {
    assertThat(post("bob", "{'route':'ledgers#read','name':'nobody'}", 403).get("code").asString())
        .isEqualTo("NO_RIGHT");
    call("bob", "GET", ledger + "/access", "", 403);
    post("ann", "{'route':'acl#share','name':'bob','until':'2999-01-04 17:00'}", 204);
    assertThat(post("bob", "{'route':'ledgers#write','name':'cid'}", 403).get("code").asString())
        .isEqualTo("NOT_HELD");
    assertThat(
            post("bob", "{'route':'ledgers#read','name':'cid','until':null}", 403)
                .get("code")
                .asString())
        .isEqualTo("TOO_LONG");
    post("bob", "{'route':'ledgers#read','name':'cid','until':'2999-01-03T17:00+0530'}", 204);
    assertThat(call("bob", "GET", ledger + "/access", "", 200).toString())
        .contains("2999-01-03T11:30:00Z");
    call("bob", "DELETE", ledger + "/shares?subject=Person:3", "", 403);
    call("bob", "DELETE", ledger + "/shares?subject=Person:2", "", 204);
    call("bob", "GET", ledger + "/access", "", 404);
  }

  @Test
  void aHiddenEntityLooksLikeOneThatIsMissing() throws Exception {
    JsonNode missing = call("cid", "GET", "/Ledger/0/access", "", 404);
    for (String entity : List.of(ledger, "/Ledger/x", "/Person/1", "/Nothing/1")) {
      assertThat(call("cid", "GET", entity + "/access", "", 404)).isEqualTo(missing);
      assertThat(call("cid", "POST", entity + "/shares", "{'route':'x','name':'x'}", 404))
          .isEqualTo(missing);
      assertThat(call("cid", "DELETE", entity + "/shares?subject=Person:3", "", 404))
          .isEqualTo(missing);
    }
  }

  @Test
  void theCallerLearnsTheirRoutesOnSeveralEntities() throws Exception {
    String address =
        "/Operation?id=%d&id=%d&id=0&route=ledgers%%23read&route=ledgers%%23write"
            .formatted(anns.get("operations"), cids.get("operations"));
    assertThat(call("bob", "GET", address, "", 200).findValues("routes"))
        .map(JsonNode::toString)
        .containsExactly("[\"ledgers#read\"]", "[]", "[]");
    call("bob", "GET", "/Operation?id=1&route=ledgers", "", 422);
    call("bob", "GET", "/Operation?route=acl%23share" + "&id=1".repeat(101), "", 400);
    call("ann", "GET", ledger + "/access?limit=101", "", 400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'route':'ledgers#read','name':'ci'}                          | 422 | Nobody has that name
      {'route':'ledgers#read','name':'%'}                           | 422 | Nobody has that name
      {'route':'ledgers#read','name':'c\\u0000'}                     | 422 | Nobody has that name
      {'route':'ledgers#read','subject':'Person:3'}                 | 422 | by name
      {'route':'ledgers#read','subject':'Person:99'}                | 422 | by name
      {'route':'ledgers#read','subject':'role:staff'}               | 422 | no such subject
      {'route':'ledgers#read'}                                      | 400 | type:id
      {'route':'ledgers#raed','name':'cid'}                         | 422 | is unknown
      {'route':'ledgers#read','name':'cid','until':'2999-01-04'}    | 422 | with a time
      {'route':'ledgers#read','name':'cid','until':'2001-01-04T01:00Z'} | 422 | has passed
      {'route':'ledgers#read','name':'cid','untill':'2999-01-04T01:00Z'} | 400 | untill
      {'route':'ledgers#read','name':'cid','until':32472144000}     | 400 | no text
      ['cid']                                                       | 400 | one JSON object
      {'route':                                                     | 400 | one JSON object
      """)
  void aMistakeIsNamedAndSharesNothing(String body, int status, String words) throws Exception {
    assertThat(post("ann", body, status).get("detail").asString()).contains(words);
    call("cid", "GET", ledger + "/access", "", 404);
  }

  @Test
  void aLongBodyIsRefused() throws Exception {
    post("ann", "{'name':'" + "x".repeat(5000) + "'}", 413);
  }
}
