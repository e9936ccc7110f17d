package dev.permittable.example;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;

/**
 * Ann (1) and Cid (3) each have a ledger with an account, a label and an operation. Bob (2) may
 * read Ann's.
 */
@SpringBootTest(
    properties = {
      "permittable.hidden-loads=throw",
      "logging.level.root=warn",
      "spring.main.banner-mode=off"
    })
@AutoConfigureMockMvc
abstract class InExample {
  @Autowired MockMvc http;
  @Autowired Tokens tokens;
  @Autowired JdbcTemplate jdbc;

  /** The ids of their rows, by the name of the resource. */
  final Map<String, Long> anns = new HashMap<>();

  final Map<String, Long> cids = new HashMap<>();

  @DynamicPropertySource
  static void server(DynamicPropertyRegistry settings) {
    if (System.getProperty("test.server") != null) {
      String server = System.getProperty("test.postgresql.url");
      String name = "example_" + UUID.randomUUID().toString().replace("-", "");
      JdbcTemplate admin = new JdbcTemplate(new DriverManagerDataSource(server));
      admin.execute("create database " + name);
      SpringApplication.getShutdownHandlers()
          .add(() -> admin.execute("drop database " + name + " with (force)"));
      settings.add(
          "spring.datasource.url", () -> server.replaceFirst("(//[^/?]*)(/[^?]*)?", "$1/" + name));
    }
  }

  @BeforeEach
  final void fill() throws Exception {
    Stream.of("operation_labels", "operation", "label", "account", "ledger", "acl_permission")
        .forEach(table -> jdbc.update("delete from " + table));
    for (String who : List.of("ann", "cid")) {
      Map<String, Long> ids = who.equals("ann") ? anns : cids;
      ids.put("people", who.equals("ann") ? 1L : 3L);
      for (String resource : List.of("ledgers", "accounts", "labels", "operations")) {
        MockHttpServletResponse made =
            send(who, "POST /" + resource, body(resource, who + "s", ids));
        assertThat(made.getStatus()).isEqualTo(201);
        ids.put(resource, JsonPath.<Number>read(made.getContentAsString(), "$.id").longValue());
      }
    }
    assertThat(share("ann", "ledgers#read", "bob").getStatus()).isEqualTo(204);
  }

  final MockHttpServletResponse share(String who, String route, String name) throws Exception {
    return send(
        who,
        "POST /permissions/Ledger/" + anns.get("ledgers") + "/shares",
        "{'route':'%s','name':'%s'}".formatted(route, name));
  }

  static String body(String resource, String name, Map<String, Long> ids) {
    return "{'name':'"
        + name
        + "',"
        + switch (resource) {
          case "ledgers" -> "'ownerId':" + ids.get("people");
          case "operations" ->
              "'cents':5,'accountId':%d,'labelIds':[%d]"
                  .formatted(ids.get("accounts"), ids.get("labels"));
          default -> "'ledgerId':" + ids.get("ledgers");
        }
        + "}";
  }

  final MockHttpServletResponse send(String who, String line, String body) throws Exception {
    String[] parts = line.split(" ", 2);
    return http.perform(
            MockMvcRequestBuilders.request(HttpMethod.valueOf(parts[0]), URI.create(parts[1]))
                .header("Authorization", "Bearer " + tokens.of(who))
                .contentType(MediaType.APPLICATION_JSON)
                .content(body.replace('\'', '"')))
        .andReturn()
        .getResponse();
  }

  final List<?> tables() {
    return Stream.of("operation_labels", "operation", "label", "account", "ledger")
        .map(table -> jdbc.queryForList("select * from " + table + " order by 1, 2"))
        .toList();
  }

  final void assertChangesNothing(String who, String line, String body, Integer... statuses)
      throws Exception {
    List<?> before = tables();
    assertThat(send(who, line, body).getStatus())
        .as("%s: %s %s", who, line, body)
        .isIn((Object[]) statuses);
    assertThat(tables()).isEqualTo(before);
  }
}
