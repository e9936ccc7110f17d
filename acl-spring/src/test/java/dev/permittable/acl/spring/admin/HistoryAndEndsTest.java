package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static dev.permittable.acl.spring.admin.Office.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.spring.admin.Browser.Shown;
import jakarta.persistence.EntityManagerFactory;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "permittable.history=true")
@Import(HistoryAndEndsTest.Time.class)
class HistoryAndEndsTest extends OfficeTest {
  private static final Instant MONDAY = Instant.parse("2030-01-07T09:00:00Z");
  private static final Instant FRIDAY = Instant.parse("2030-01-11T16:00:00Z");
  private static final AtomicReference<Instant> NOW = new AtomicReference<>(MONDAY);
  private static final String EDITORS = "/admin/acl/role?role=editor";
  private static final String BOBS_PAGE = "/admin/acl/subject?subject=User:3";

  @TestConfiguration
  static class Time {
    @Bean
    Clock clock() {
      return ((InstantSource) NOW::get).withZone(ZoneId.of("Europe/Paris"));
    }
  }

  @Autowired EntityManagerFactory factory;

  @BeforeEach
  void startAfresh() {
    Maintenance.of(factory).pruneHistory(Instant.MAX);
    NOW.set(MONDAY);
  }

  @AfterEach
  void signOut() {
    SecurityContextHolder.clearContext();
  }

  private Shown shareWithBobUntilFriday(Browser manager) {
    return manager.post(
        manager
            .get(ARTICLE)
            .form("#save")
            .adding("Bob Reader", EDIT, "allow")
            .with("acl.add.0.until", "2030-01-11T17:00"));
  }

  @Test
  void anEntryGetsAnEndThatOtherSavesLeaveAlone() {
    Shown shared = shareWithBobUntilFriday(ann);
    Shown later = ann.post(shared.form("#save").adding("Eve Editor", SHOW, "deny"));

    assertThat(later.text(cell(BOB, EDIT) + " summary"))
        .isEqualTo("Until 2030-01-11 17:00 Europe/Paris");
    assertThat(ada.get(BOBS_PAGE).text(".acl-ends"))
        .isEqualTo("Until 2030-01-11 17:00 Europe/Paris");
    assertThat(call(() -> acl.entriesOf(BOB, 0, 5)))
        .extracting(Permission::expiresAt)
        .containsExactly(FRIDAY);
    NOW.set(FRIDAY);
    assertThat(ann.get(ARTICLE).html().select(cell(BOB, EDIT))).isEmpty();
  }

  @Test
  void aMembershipGetsAnEndOnEitherPage() {
    Shown role =
        ada.post(
            ada.get(EDITORS)
                .form("[name=member]")
                .with("member", "bob")
                .with("until", "2030-01-11T17:00"));
    assertThat(role.text("li:contains(Bob Reader) > .acl-ends"))
        .isEqualTo("Until 2030-01-11 17:00 Europe/Paris");

    Browser.Form again = ada.get(BOBS_PAGE).form("[name=roles]").with("roles", "editor");
    for (String bad : List.of("friday", "2030-01-07T09:59")) {
      Shown refused = ada.post(again.with("until", bad));
      assertThat(refused.text(".acl-refusal")).contains("Nothing was saved", bad);
      assertThat(refused.form("[name=roles]").fields()).containsEntry("until", bad);
    }
    assertThat(call(() -> acl.roles().membershipsOf(BOB)))
        .containsExactly(new Membership(BOB, "editor", FRIDAY));

    assertThat(ada.post(again.with("until", "2030-02-01 12:00")).text(".acl-ends"))
        .isEqualTo("Until 2030-02-01 12:00 Europe/Paris");
    assertThat(ada.post(again).text(".acl-ends")).isEmpty();
    assertThat(call(() -> acl.roles().membershipsOf(BOB)))
        .containsExactly(new Membership(BOB, "editor", null));
  }

  @Test
  void changesNameTheSignedInUserOnThePagesOfEntitySubjectAndRole() {
    shareWithBobUntilFriday(ann);
    ada.post(ada.get(EDITORS).form("[name=member]").with("member", "bob"));
    String sharing =
        "2030-01-07 10:00 Europe/Paris · by Ann Author (User:2) Default → Allow until 2030-01-11 17:00 Europe/Paris";
    String joining =
        "Bob Reader (User:3) as a member of role:editor 2030-01-07 10:00 Europe/Paris · by you No → Yes";

    assertThat(ada.get(ARTICLE).text("#history li"))
        .isEqualTo("articles#edit for Bob Reader (User:3) " + sharing);
    assertThat(ada.get(EDITORS).text("#history li")).isEqualTo(joining);
    assertThat(ada.get(BOBS_PAGE).html().select("#history li")).hasSize(2);
    assertThat(ada.get("/admin/acl/history?subject=+bob+reader").text("#history li"))
        .startsWith(joining)
        .endsWith(sharing);
    assertThat(ada.get("/admin/acl/history?subject=nobody").text(".acl-refusal"))
        .contains("nobody");
  }

  @Test
  void theManagerOfOneEntityReadsOnlyItsHistoryAndNoNewNames() {
    shareWithBobUntilFriday(ada);
    ada.post(ada.get(ARTICLE).form("#save").adding("role:editor", SHOW, "deny"));
    ada.post(ada.get(EDITORS).form(".danger button"));
    run(() -> acl.on(entityManager.find(Office.Article.class, 2L)).allow(EDIT, EVE));

    Shown page = ann.get(ARTICLE);

    assertThat(page.html().select("#history li")).hasSize(3);
    assertThat(page.text("#history"))
        .contains("Bob Reader", "by User:1")
        .doesNotContain("Ada", "Eve", "deleted");
    assertThat(page.text("#history li:first-child")).doesNotContain("by ");
    assertThat(page.html().select("#history a")).isEmpty();
    assertThat(ada.get(ARTICLE).text("#history li:first-child"))
        .contains("by you · a role was deleted");
    assertThat(ann.get("/admin/acl/history").status()).isEqualTo(403);
    assertThat(ann.get("/admin/acl/history?type=Article&id=1").status()).isEqualTo(403);
  }

  @Test
  void aDeletedEntitysHistoryIsForAdministratorsAndNotForItsSuccessorsManager() {
    run(
        () ->
            IntStream.range(0, 15)
                .forEach(id -> acl.on(article()).allow(EDIT, Subject.of("oidc", "<b>" + id))));
    run(() -> entityManager.remove(article()));

    Shown first = ada.follow(ada.get("/admin/acl/history"), "#history a:contains(Article 1)");
    assertThat(first.text("#history li:first-child")).contains("by the application", "Deleted");
    assertThat(first.text("#history")).contains("oidc:<b>14");
    assertThat(ada.follow(first, "#history a[rel=next]").html().select("#history li"))
        .hasSize(31 - 25);

    run(
        () ->
            entityManager.persist(
                new Office.Article(1, "Again", entityManager.find(Office.Person.class, 2L), null)));
    assertThat(ann.get(ARTICLE).text("#history")).contains("No changes");
    assertThat(ann.get(ARTICLE + "&history-page=2").text("#history")).contains("No changes");
  }

  @Test
  void outsideARequestTheUserIsLookedUpDuringTheFlushEvenWhenClosingTheirOwnAccount() {
    SecurityContextHolder.getContext()
        .setAuthentication(
            new TestingAuthenticationToken(
                User.withUsername("eve").password("").build(), "", List.of()));
    run(
        () -> {
          Office.Article fresh = new Office.Article(3, "New", null, null);
          entityManager.persist(fresh);
          acl.on(fresh).allow(EDIT, BOB);
        });
    run(() -> entityManager.remove(entityManager.find(Office.Person.class, 4L)));

    assertThat(call(() -> acl.history().all(0, 5)))
        .extracting(HistoryRecord::kind, HistoryRecord::actor)
        .containsExactly(tuple(Change.Kind.UNASSIGN, EVE), tuple(Change.Kind.ALLOW, EVE));
  }
}
