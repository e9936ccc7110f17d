package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static dev.permittable.acl.spring.admin.Office.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.spring.admin.Browser.Form;
import dev.permittable.acl.spring.admin.Browser.Shown;
import dev.permittable.acl.spring.admin.Office.Desk;
import dev.permittable.acl.spring.admin.Office.Person;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntityPageTest extends OfficeTest {
  @Test
  void anAuthorSharesByNameAndTakesItBack() {
    Shown shared = ann.post(ann.get(ARTICLE).form("#save").adding(" Bob ", EDIT, "Allow"));
    assertThat(shared.text(".notice")).isEqualTo("Saved.");
    assertThat(shared.text("tr[data-subject='User:3'] th")).isEqualTo("Bob Reader User:3");
    assertThat(can(BOB, EDIT)).isTrue();

    String field = shared.html().expectFirst(cell(BOB, EDIT) + " select").attr("name");
    ann.post(shared.form("#save").with(field, "reset"));
    assertThat(edited()).isEmpty();
  }

  @Test
  void theGridTellsDefaultChangedAndInheritedApart() {
    run(() -> acl.on(article()).deny(SHOW, BOB));
    Shown page = ada.get(ARTICLE);
    assertThat(page.text(cell("*", EDIT) + " .acl-about")).isEqualTo("Default Denied");
    assertThat(page.text(cell(BOB, SHOW) + " .acl-about")).isEqualTo("Changed Denied");
    assertThat(page.text(cell("*", SHOW) + " .acl-about"))
        .isEqualTo("Inherited Allowed by Folder Mergers");
    assertThat(page.text(cell("role:editor", EDIT) + " .acl-about")).isEqualTo("Default Allowed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "User:99",
        "User:bob",
        "Usr:3",
        "role:nobody",
        "nobody",
        "b%",
        "Article:1",
        "b\0b"
      })
  void aSubjectThatDoesNotExistIsAFieldErrorAndNothingIsGranted(String subject) {
    Shown page =
        ada.post(
            ada.get(ARTICLE)
                .form("#save")
                .with("acl.row.0." + SHOW, "deny")
                .adding(subject, EDIT, "allow"));

    assertThat(page.status()).isEqualTo(400);
    assertThat(page.text("#acl-add-0-subject-error")).contains("No single subject");
    assertThat(page.form("#save").fields()).containsEntry("acl.row.0." + SHOW, "deny");
    assertThat(edited()).isEmpty();
  }

  @Test
  void aNameThatTwoSubjectsShareIsNotGuessed() {
    run(() -> entityManager.persist(new Person(5, "mallory", "Bob")));
    assertThat(ada.post(ada.get(ARTICLE).form("#save").adding("bob", EDIT, "allow")).status())
        .isEqualTo(400);
    assertThat(edited()).isEmpty();
  }

  @Test
  void theSecondOfTwoManagersIsShownTheFirstOnesChange() {
    Form stale = ada.get(ARTICLE).form("#save").adding("bob", EDIT, "allow");
    ann.post(ann.get(ARTICLE).form("#save").adding("bob", EDIT, "deny"));

    Shown refused = ada.post(stale);
    assertThat(refused.status()).isEqualTo(409);
    assertThat(refused.text(".acl-differences")).contains("Bob Reader", EDIT, "Deny (Changed)");
    assertThat(can(BOB, EDIT)).isFalse();

    ada.post(refused.form("#save"));
    assertThat(can(BOB, EDIT)).isTrue();
  }

  @Test
  void aSubjectFoundBySearchGetsARow() {
    Shown page = ada.follow(ada.get(ARTICLE + "&in=User&q=READ"), "#find a:contains(Add to grid)");
    String field = page.html().expectFirst(cell(BOB, SHOW) + " select").attr("name");
    ada.post(page.form("#save").with(field, "deny"));
    assertThat(edited()).containsExactly("articles#show User:3 DENY");
  }

  @Test
  void anEntityWithACompositeIdThatDoesNotDeclareTheRightIsManagedApplicationWide() {
    run(() -> entityManager.persist(new Desk()));
    Shown page = ada.follow(ada.get("/admin/acl?type=Desk"), ".list a");
    ada.post(page.form("#save").adding("bob", "desks#book", "allow"));
    assertThat(call(() -> acl.as(BOB).query("desks#book", Desk.class).getResultList())).hasSize(1);
  }

  @Test
  void aTypedIdMayHaveStraySpaces() {
    assertThat(ada.get("/admin/acl/entity?type=Folder&id=+Mergers+").text("h1"))
        .isEqualTo("Mergers");
  }

  @Test
  void aRuleThatThrowsLeavesTheGridUsableAndIsNeverShownAsAllowed() {
    run(() -> entityManager.persist(new Desk()));
    Shown page = ada.follow(ada.get("/admin/acl?type=Desk"), ".list a");
    assertThat(page.text(cell("*", "desks#move") + " .acl-denied"))
        .isEqualTo("Cannot be decided here");

    Shown why = ada.get(page.html().expectFirst(".lead a").attr("href") + "&route=desks%23move");
    assertThat(why.text("[role=alert]")).contains("cannot be decided");
    assertThat(why.text(".verdict")).isEmpty();
  }

  @Test
  void whyGivesTheDecisionAndItsReason() {
    run(() -> acl.on(article()).deny(SHOW, BOB));
    String reason = call(() -> acl.as(BOB).explain(SHOW, article()).reason());
    for (Browser manager : List.of(ada, ann)) {
      Shown why = manager.follow(manager.get(ARTICLE), cell(BOB, SHOW) + " a");
      assertThat(why.text(".verdict.denied #reason")).isEqualTo(reason);
      assertThat(why.text(".steps [aria-current]")).contains("own entry");
    }
    assertThat(ada.get("/admin/acl/why?subject=ada&route=acl%23manage").text(".verdict.allowed"))
        .contains("staff");
    assertThat(ada.get("/admin/acl/why?route=acl%23manage").text(".verdict.denied"))
        .contains("visitor");
  }

  @Test
  void whyDoesNotAnswerForAVisitorWhenTheSubjectIsUnknown() {
    Shown page = ada.get("/admin/acl/why?type=Article&id=1&route=articles%23show&subject=User:99");
    assertThat(page.text("[role=alert]")).contains("User:99");
    assertThat(page.text(".verdict")).isEmpty();
  }
}
