package dev.permittable.acl.spring.guard.town;

import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.multipart;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.sample.Samples;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.StringUtils;

/** Ann wrote {@code mine} and Bob {@code theirs}. Ann's story has a value in each attribute. */
@SpringBootTest(classes = TownApplication.class, properties = "spring.config.name=town")
public abstract class TownTest {
  @Autowired ApplicationContext context;
  @Autowired Acl acl;
  @Autowired Stories stories;
  @Autowired Members members;
  @Autowired JdbcTemplate jdbc;
  @Autowired TransactionTemplate transactions;
  MockMvc mvc;
  Member ann;
  Member bob;
  Story mine;
  Story theirs;

  @BeforeEach
  void fill() {
    mvc = Samples.browser(context);
    stories.deleteAll();
    ann = member("reader");
    bob = member("reader");
    mine = story(ann);
    theirs = story(bob);
  }

  @AfterEach
  void signOut() {
    SecurityContextHolder.clearContext();
  }

  Member member(String... roles) {
    Member member = new Member();
    member.username = "member-" + UUID.randomUUID();
    members.save(member);
    transactions.executeWithoutResult(
        status -> List.of(roles).forEach(role -> acl.roles().assign(member, role)));
    return member;
  }

  Story story(Member author) {
    Story story = new Story();
    story.title = "Old";
    story.author = author;
    story.meta.reviewer = bob;
    story.isPinned = true;
    story.stage = Story.Stage.LIVE;
    story.tags.addAll(List.of("city", "sport"));
    story.listPrice = new BigDecimal("9.50");
    story.promoCode = "SPRING";
    story.listing = new Story.Listing();
    story.listing.keyword = "news";
    story.dueAt = LocalDateTime.parse("2030-01-02T03:04:05");
    story.views = 7;
    return stories.save(story);
  }

  MockHttpServletResponse send(Member who, RequestBuilder request) throws Exception {
    RequestBuilder signedIn =
        servlet -> {
          MockHttpServletRequest built = request.buildRequest(servlet);
          return who == null ? built : user(who.username).postProcessRequest(built);
        };
    return mvc.perform(signedIn).andReturn().getResponse();
  }

  /** Posts {@code name=value&…}, in which nothing is encoded. */
  int form(Member who, String path, String fields) throws Exception {
    return send(who, withFields(post(path), fields)).getStatus();
  }

  static MockHttpServletRequestBuilder withFields(
      MockHttpServletRequestBuilder request, String fields) {
    for (String field : StringUtils.tokenizeToStringArray(fields, "&")) {
      String[] parts = field.split("=", 2);
      if (parts[0].startsWith(":")) {
        request.header(parts[0].substring(1), parts[1]);
      } else {
        request.param(parts[0], parts[1]);
      }
    }
    return request;
  }

  /** Single quotes stand for double ones. */
  static MockHttpServletRequestBuilder withJson(
      MockHttpServletRequestBuilder request, String json) {
    return request.contentType(MediaType.APPLICATION_JSON).content(json.replace('\'', '"'));
  }

  /** Puts a story in the shape that the handler takes. */
  RequestBuilder jsonFor(String prefix, String shape, String story) {
    String path = prefix + '/' + shape + '/' + mine.id;
    return switch (shape) {
      case "list" -> withJson(put(path), '[' + story + ']');
      case "envelope" -> withJson(put(path), "{'story':" + story + '}');
      case "part" ->
          multipart(HttpMethod.PUT, path)
              .file(
                  new MockMultipartFile(
                      "story",
                      "",
                      "application/json",
                      story.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
      default -> withJson(put(path), story);
    };
  }

  /** Puts the ids in place of their names. */
  String ids(String text) {
    return text.replace("$mine", "" + mine.id)
        .replace("$theirs", "" + theirs.id)
        .replace("$ann", "" + ann.id)
        .replace("$bob", "" + bob.id);
  }

  /** All that is stored about stories and members, but for what Ann may write. */
  List<Map<String, Object>> protectedRows() {
    List<Map<String, Object>> rows = jdbc.queryForList("select * from story order by id");
    rows.stream()
        .filter(row -> mine.id.equals(row.get("id")))
        .forEach(row -> List.of("title", "summary", "reviewer_id", "version").forEach(row::remove));
    rows.addAll(jdbc.queryForList("select * from story_tags order by 1, 2"));
    rows.addAll(
        jdbc.queryForList(
            "select * from member where id in (?, ?) or staff order by id", ann.id, bob.id));
    return rows;
  }

  Story stored(Story story) {
    return stories.findById(story.id).orElseThrow();
  }
}
