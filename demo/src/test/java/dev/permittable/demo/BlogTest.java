package dev.permittable.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;

/** Each test changes articles of its own, or puts back what it changed. */
@SpringBootTest
@AutoConfigureMockMvc
class BlogTest {
  private static final String PRIVATE = "Where the chanterelles grow";
  private static final String BOB = "/sharing/people/3";

  @Autowired MockMvc mvc;
  @Autowired JdbcTemplate database;

  private MockHttpServletResponse send(String who, MockHttpServletRequestBuilder request)
      throws Exception {
    request.accept(MediaType.TEXT_HTML);
    return mvc.perform(who == null ? request : request.with(user(who))).andReturn().getResponse();
  }

  private Document page(String who, String url) throws Exception {
    MockHttpServletResponse response = send(who, get(url));
    assertThat(response.getStatus()).as("%s for %s", url, who).isEqualTo(200);
    return Jsoup.parse(response.getContentAsString());
  }

  private MockHttpServletResponse submit(String who, String url, String... fields)
      throws Exception {
    MockHttpServletRequestBuilder request = post(url).with(csrf());
    for (int i = 0; i < fields.length; i += 2) {
      request.param(fields[i], fields[i + 1]);
    }
    return send(who, request);
  }

  /** The titles on every page of a list, which must add up to the total that it shows. */
  private List<String> titles(String who, String url) throws Exception {
    Document page = page(who, url);
    List<String> titles = new ArrayList<>(page.select(".cards h2").eachText());
    while (page.selectFirst("[rel=next]") != null) {
      assertThat(page.select(".cards h2")).hasSize(6);
      page = page(who, page.select("[rel=next]").attr("href"));
      titles.addAll(page.select(".cards h2").eachText());
    }
    assertThat(page.select("#total").text()).startsWith(titles.size() + " article");
    return titles;
  }

  private String write(String title) throws Exception {
    return submit("alice", "/categories/1/write", "title", title, "body", "Text")
        .getRedirectedUrl();
  }

  @Test
  void eachReaderGetsFullPagesOfWhatTheyMaySee() throws Exception {
    assertThat(titles(null, "/")).hasSize(13).doesNotContain(PRIVATE, "House style, briefly");
    assertThat(titles("alice", "/")).contains(PRIVATE, "Plans for the spring issue");
    assertThat(titles("bob", "/?category=4")).isEmpty();
    assertThat(page("bob", "/").select(".filters").text()).doesNotContain("Staff room");
    assertThat(titles("bob", "/?editable=true")).doesNotContain("Swimming in October");
    assertThat(titles("alice", "/?editable=true"))
        .contains(PRIVATE)
        .doesNotContain("The great compost argument", "Swimming in October");
  }

  @Test
  void aSearchFindsOnlyWhatTheReaderMaySee() throws Exception {
    assertThat(titles("alice", "/?q=CHANTERELLES")).containsExactly(PRIVATE);
    assertThat(titles("troy", "/?q=chanterelles")).isEmpty();
    assertThat(titles(null, "/?q=the")).hasSizeGreaterThan(6).doesNotContain(PRIVATE);
    assertThat(titles(null, "/?q=fridge&category=1")).isEmpty();
    assertThat(titles("alice", "/?q=fridge&editable=true"))
        .contains("Bread that rises while you sleep");
  }

  @Test
  void aSearchTakesItsTextAsText() throws Exception {
    for (String text : List.of("%", "_", "<b>' or 1=1 --")) {
      Document page = Jsoup.parse(send(null, get("/").param("q", text)).getContentAsString());

      assertThat(page.select(".cards h2")).isEmpty();
      assertThat(page.select(".empty span").text()).isEqualTo(text);
    }
  }

  @Test
  void aPageOfSixArticlesTakesNoMoreStatementsThanAPageOfTwo() throws Exception {
    // Only the longer list needs a count of its own.
    assertThat(statementsFor("/", 6)).isLessThanOrEqualTo(statementsFor("/?category=4", 2) + 1);
  }

  private int statementsFor(String url, int articles) throws Exception {
    database.execute("set query_statistics true");
    assertThat(page("alice", url).select(".cards h2")).hasSize(articles);
    int statements =
        database.queryForObject(
            "select sum(execution_count) from information_schema.query_statistics where lower(sql_statement) like 'select%'",
            Integer.class);
    database.execute("set query_statistics false");
    return statements;
  }

  @Test
  void aPrivateArticleIsHiddenUntilItIsShared() throws Exception {
    String article = write("For Bob");
    assertThat(send("bob", get(article)).getStatus()).isEqualTo(404);
    assertThat(submit("bob", article + "/comments", "text", "Hi").getStatus()).isEqualTo(403);

    submit("alice", article + "/sharing", "person", "bob", "level", "VIEWER");
    assertThat(titles("bob", "/")).contains("For Bob");
    assertThat(page("bob", article).select(".badge.shared")).hasSize(1);
    assertThat(titles("troy", "/")).doesNotContain("For Bob");

    submit("alice", article + "/sharing", "person", "bob");
    assertThat(titles("bob", "/")).doesNotContain("For Bob");
  }

  @Test
  void anEndThatHasPassedOrCannotBeReadSharesNothing() throws Exception {
    String article = write("Too late");
    for (String end : List.of("2001-01-01T12:00", "+99999-01-01T12:00", "Friday")) {
      submit("alice", article + "/sharing", "person", "bob", "level", "VIEWER", "until", end);
    }
    assertThat(send("bob", get(article)).getStatus()).isEqualTo(404);
  }

  @Test
  void publishingHandsTheDecisionToTheCategory() throws Exception {
    String article = write("For all");
    submit("alice", article + "/sharing/visibility", "hidden", "false");
    assertThat(titles(null, "/")).contains("For all");
    submit("alice", article + "/sharing/visibility", "hidden", "true");
    assertThat(send(null, get(article)).getStatus()).isEqualTo(404);
  }

  @Test
  void someoneInvitedToEditCannotShareOrDelete() throws Exception {
    String article = write("Joint work");
    submit("alice", article + "/sharing", "person", "bob", "level", "EDITOR");
    submit("bob", article, "title", "Our joint work", "body", "More");
    assertThat(page("bob", article).select("h1").text()).isEqualTo("Our joint work");
    assertThat(page("bob", article).select("article > .actions").text()).isEqualTo("Edit");
    assertThat(submit("bob", article + "/sharing", "person", "troy", "level", "VIEWER").getStatus())
        .isEqualTo(403);
    assertThat(submit("bob", article + "/delete").getStatus()).isEqualTo(403);
  }

  @Test
  void aViewerWhoMayShareGivesNoMoreAndNoLonger() throws Exception {
    String shares = write("Pass it on") + "/shares";
    submit(
        "alice",
        shares,
        "person",
        " BOB\u00a0",
        "level",
        "VIEWER",
        "until",
        "2999-01-04 17:00+01:00",
        "onward",
        "on");
    submit("bob", shares, "person", "troy", "level", "EDITOR", "until", "2998-01-04T17:00");
    submit("bob", shares, "person", "troy", "level", "VIEWER", "until", "2999-01-04T16:01Z");
    assertThat(titles("troy", "/")).doesNotContain("Pass it on");
    submit("bob", shares, "person", "Troy", "level", "VIEWER", "until", "2999-01-04T16:00Z");
    assertThat(titles("troy", "/")).contains("Pass it on");
    assertThat(submit("troy", shares, "person", "ada", "level", "VIEWER").getStatus())
        .isEqualTo(403);
  }

  @Test
  void aBanOnTheBlogReachesEveryArticleAndSaysSo() throws Exception {
    assertThat(submit("troy", "/articles/2/comments", "text", "Boo").getStatus()).isEqualTo(403);
    Document page = page("troy", "/articles/2");
    assertThat(page.select("#text")).isEmpty();
    assertThat(page.select("#access .no[data-route='comments#create']").text()).contains("Blog 1");
    assertThat(submit(null, "/articles/2/comments", "text", "Boo").getStatus()).isEqualTo(403);
  }

  @Test
  void aBanOnOneArticleCanBeLifted() throws Exception {
    submit("alice", "/articles/4" + BOB, "action", "BAN");
    assertThat(submit("bob", "/articles/4/comments", "text", "Hi").getStatus()).isEqualTo(403);
    submit("alice", "/articles/4" + BOB, "action", "UNBAN");
    submit("bob", "/articles/4/comments", "text", "<b>Hi</b>");
    assertThat(page(null, "/articles/4").select(".comment p").eachText())
        .containsExactly("<b>Hi</b>");
  }

  @Test
  void aCommentIsDeletedByTheArticlesAuthorButNotByAStranger() throws Exception {
    submit("bob", "/articles/8/comments", "text", "Hi");
    String delete = page("bob", "/articles/8").select(".comment form").attr("action");
    assertThat(submit("troy", delete).getStatus()).isEqualTo(403);
    submit("alice", delete);
    assertThat(page("bob", "/articles/8").select(".comment")).isEmpty();
  }

  @Test
  void aLockStopsTheAuthorButNotAnEditor() throws Exception {
    assertThat(send("alice", get("/articles/5/edit")).getStatus()).isEqualTo(403);
    assertThat(page("bob", "/articles/5").select(".closed").text())
        .isEqualTo("An editor has locked this article.");
    assertThat(page("ada", "/articles/5/edit").select("[name=locked]").hasAttr("checked")).isTrue();
  }

  @Test
  void onlyAnEditorSeesOrWritesTheFeaturedField() throws Exception {
    String article = write("Plain");
    assertThat(page("alice", article + "/edit").select("[name=featured]")).isEmpty();
    assertThat(submit("alice", article, "title", "T", "body", "B", "featured", "true").getStatus())
        .isEqualTo(403);

    submit("ada", article, "title", "T", "body", "B", "featured", "true", "_featured", "on");
    submit("alice", article, "title", "Kept", "body", "B");
    assertThat(page("alice", article).select(".badge.featured")).hasSize(1);
    submit("ada", article, "title", "T", "body", "B", "_featured", "on");
    assertThat(page("alice", article).select(".badge.featured")).isEmpty();
  }

  @Test
  void aFaultyFormKeepsWhatWasTypedAndChangesNothing() throws Exception {
    String article = write("Before");
    for (String url : List.of(article, "/categories/1/write")) {
      Document form =
          Jsoup.parse(submit("alice", url, "title", " ", "body", "Typed").getContentAsString());
      assertThat(form.select(".error").text()).isEqualTo("Give the article a title.");
      assertThat(form.select("#body").text()).isEqualTo("Typed");
    }
    assertThat(page("alice", article).select("h1").text()).isEqualTo("Before");
  }

  @Test
  void onlyAuthorsWriteAndAnArticleGoesWithItsComments() throws Exception {
    assertThat(submit("bob", "/categories/1/write", "title", "T", "body", "B").getStatus())
        .isEqualTo(403);
    assertThat(page("bob", "/write").select(".choices a")).isEmpty();
    assertThat(page("alice", "/write").select(".choices a")).hasSize(4);
    String article = write("Short-lived");
    submit("alice", article + "/comments", "text", "Bye");
    submit("alice", article + "/delete");
    assertThat(send("alice", get(article)).getStatus()).isEqualTo(404);
  }

  @Test
  void theAdminPagesNeedTheirOwnRight() throws Exception {
    assertThat(send(null, get("/admin/acl")).getRedirectedUrl()).endsWith("/login");
    assertThat(send("bob", get("/admin/acl/entity?type=Article&id=2")).getStatus()).isEqualTo(403);
    assertThat(page("alice", "/admin/acl/entity?type=Article&id=2").text())
        .contains("articles#edit");
    assertThat(page("ada", "/").select(".top nav a").eachText()).contains("Admin");
    assertThat(page("alice", "/").select(".top nav a").eachText()).doesNotContain("Admin");
  }
}
