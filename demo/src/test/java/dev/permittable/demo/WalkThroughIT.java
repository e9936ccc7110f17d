package dev.permittable.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.support.ui.Select;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

/** Uses the demo as a newcomer does, and leaves screenshots in target/screenshots. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class WalkThroughIT {
  private static final String PRIVATE = "Where the chanterelles grow";

  private Browser browser;

  @TestConfiguration
  static class Time {
    @Bean
    @Primary
    MovableClock movableClock() {
      return new MovableClock();
    }
  }

  @Autowired MovableClock clock;

  @BeforeEach
  void start(@LocalServerPort int port) {
    browser = new Browser(port);
    browser.resize(1160, 860);
  }

  @AfterEach
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aSearchKeepsToWhatTheReaderMaySee() throws IOException {
    browser.open("/");
    browser.find("[type=search]").sendKeys("chanterelles");
    browser.click("[role=search] button");
    assertThat(browser.texts(".cards h2")).isEmpty();
    browser.screenshot("search-empty");

    browser.signIn("alice");
    browser.find("[type=search]").sendKeys("chanterelles");
    browser.click("[role=search] button");
    assertThat(browser.texts(".cards h2")).containsExactly(PRIVATE);
    browser.screenshot("search");
    browser.resize(375, 900);
    browser.screenshot("search-narrow");
  }

  @Test
  void shareAnArticleFindItListedBanTheCommenterAndReadWhy() throws IOException {
    browser.signIn("bob");
    assertThat(browser.texts(".cards h2")).hasSize(6).doesNotContain(PRIVATE);

    browser.signIn("alice");
    browser.click(".tour a[href$=sharing]");
    share("Bob", "Viewer", "");
    assertThat(browser.texts(".notice")).containsExactly("Shared with Bob as Viewer.");

    browser.signIn("bob");
    assertThat(browser.texts(".cards h2")).startsWith(PRIVATE);
    browser.screenshot("demo");
    browser.click(".cards h2 a");
    browser.find("#text").sendKeys("I am telling everyone!");
    browser.click("#post-comment");
    assertThat(browser.texts(".comment p")).containsExactly("I am telling everyone!");

    browser.signIn("alice");
    browser.click(".cards h2 a");
    browser.click(".comment button[value=BAN]");
    share("Troy", "Editor", LocalDate.now(clock).plusDays(5) + "T17:00");
    assertThat(browser.texts("#troy .no dd").get(0)).contains("comments#create", "Blog 1");
    browser.screenshot("sharing");
    browser.click("#grid");
    browser.resize(1160, 925);
    browser.screenshot("admin");
    browser.click("tr[data-subject='User:3'] td[data-route='comments#create'] a");
    assertThat(browser.texts(".verdict.denied")).hasSize(1);
    String reason = browser.find("#reason").getText();
    assertThat(reason).contains("comments#create", "Article 1");

    browser.signIn("bob");
    browser.click(".cards h2 a");
    assertThat(browser.texts("#text")).isEmpty();
    assertThat(browser.texts("#access .no[data-route='comments#create'] dd"))
        .containsExactly(reason);
    browser.screenshot("banned");
  }

  private void share(String person, String level, String until) {
    browser.find("#share [name=person]").sendKeys(person);
    new Select(browser.find("#share [name=level]")).selectByVisibleText(level);
    browser.fill("#share [name=until]", until);
    browser.click("#share button");
  }

  @Test
  void theShareDialogWorksByKeyboardAlone() throws IOException {
    browser.signIn("alice");
    browser.open("/articles/1");
    browser.tabTo("#open-share");
    browser.press(Keys.ENTER);
    browser.press(Keys.ESCAPE);
    assertThat(browser.find("#share-dialog").isDisplayed()).isFalse();
    browser.press(Keys.ENTER, "bobby");
    browser.leave(() -> browser.press(Keys.ENTER));
    assertThat(browser.find("#share-dialog .error").getText()).contains("Nobody has that username");
    browser.screenshot("share-dialog-mistake");

    browser.press(Keys.END, Keys.BACK_SPACE, Keys.BACK_SPACE, Keys.TAB, "E", Keys.TAB);
    // The order of the day and the month follows the browser's language.
    browser.press("01012099", Keys.TAB, "1111A");
    browser.tabTo("#share [name=onward]");
    browser.press(Keys.SPACE, Keys.TAB);
    browser.leave(() -> browser.press(Keys.ENTER));
    assertThat(browser.texts(".notice"))
        .containsExactly("Shared with Bob as Editor until 1 Jan 2099, 11:11.");

    browser.signIn("bob");
    browser.open("/articles/1");
    browser.tabTo("#open-share");
    browser.press(Keys.ENTER, "Troy");
    browser.leave(() -> browser.press(Keys.ENTER));
    assertThat(browser.find("#share-dialog .error").getText()).contains("Pick an earlier end");
    browser.screenshot("share-dialog");
    browser.resize(360, 800);
    browser.screenshot("share-dialog-narrow");
    assertThat(browser.scrollsSideways()).isFalse();

    browser.tabTo("#holders button[value=bob]");
    browser.leave(() -> browser.press(Keys.ENTER));
    assertThat(browser.texts(".cards h2")).isNotEmpty().doesNotContain(PRIVATE);
  }

  @Test
  void aFolderThatIsSharedUntilATimeClosesAgainThen() throws IOException {
    String plans = "Plans for the spring issue";
    LocalDateTime end = LocalDate.now(clock).plusDays(1).atTime(17, 0);
    browser.signIn("ada");
    browser.open("/?category=4");
    browser.click("#share-category");
    share("Bob", "Editor", end.toString());
    assertThat(browser.texts("#holders li"))
        .anyMatch(line -> line.matches("(?s)Bob.*Editor.*until.*17:00.*"));
    browser.screenshot("category-sharing");

    browser.click("#grid");
    assertThat(browser.texts("#history li").get(0))
        .contains("articles#edit", "Bob", "until", "you");
    browser.resize(1160, 2200);
    browser.screenshot("admin-category");
    browser.open("/admin/acl/history");
    browser.screenshot("admin-history");
    browser.open("/admin/acl/role?role=author");
    browser.screenshot("admin-role");

    clock.moveTo(end.minusMinutes(1));
    browser.signIn("bob");
    browser.open("/?category=4&editable=true");
    assertThat(browser.texts(".cards h2")).contains(plans);
    browser.click(".cards h2 a");
    String article = browser.path();

    clock.moveTo(end);
    browser.open(article);
    assertThat(browser.find("h1").getText()).contains("Nothing here");
    browser.open("/?category=4");
    assertThat(browser.texts(".cards h2")).isEmpty();
    browser.signIn("ada");
    browser.open("/categories/4/sharing");
    assertThat(browser.texts("#holders strong")).contains("Alice").doesNotContain("Bob");
  }

  @Test
  void anEntryAddedInTheAdminGridOpensTheStaffRoom() {
    browser.open("/admin/acl/entity?type=Category&id=4");
    browser.click("button[value=ada]");
    browser.find("#acl-add-0-subject").sendKeys("troy");
    new Select(browser.find("#acl-add-0-route")).selectByValue("articles#show");
    new Select(browser.find("#acl-add-0-value")).selectByValue("allow");
    browser.click("#save");

    browser.signIn("troy");
    assertThat(browser.texts(".cards h2")).contains("Plans for the spring issue");
  }

  @Test
  void aRefusalShowsTheRulesMessage() throws IOException {
    browser.signIn("alice");
    browser.open("/articles/5/edit");
    assertThat(browser.texts("main p")).contains("An editor has locked this article.");
    browser.screenshot("refused");
  }

  @ParameterizedTest
  @ValueSource(ints = {360, 1160})
  void everyPageFitsTheScreen(int width) throws IOException {
    Map<String, String> headings =
        Map.of(
            "/",
            "Everyone sees",
            "/login",
            "Who would",
            "/write",
            "Where does",
            "/categories/1/write",
            "New article",
            "/articles/2",
            "Bread",
            "/articles/2/edit",
            "Edit article",
            "/articles/2/sharing",
            "Share",
            "/categories/4/sharing",
            "Share",
            "/articles/999",
            "Nothing here",
            "/admin/acl/entity?type=Article&id=2",
            "Bread");
    browser.signIn("ada");
    browser.resize(width, 1100);
    for (Map.Entry<String, String> page : headings.entrySet()) {
      browser.open(page.getKey());
      browser.screenshot(width + page.getKey().replaceAll("\\W", "-"));
      assertThat(browser.find("h1").getText()).contains(page.getValue());
      assertThat(browser.scrollsSideways()).as(page.getKey()).isFalse();
    }
  }
}
