package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static dev.permittable.acl.spring.admin.Office.MANAGE;
import static dev.permittable.acl.spring.admin.Office.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.spring.admin.Browser.Form;
import dev.permittable.acl.spring.admin.Office.Article;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RightsTest extends OfficeTest {
  @Test
  void aUserWhoMayEditAnEntityCannotPostItsPermissionForm() {
    // Eve's token is good: she got it from an article that she does manage.
    run(() -> acl.on(entityManager.find(Article.class, 2L)).allow(MANAGE, EVE));
    Browser eve = browser("eve");
    String token =
        eve.get("/admin/acl/entity?type=Article&id=2").form("#save").fields().get("_acl_csrf");
    Form form =
        ada.get(ARTICLE).form("#save").adding("User:3", EDIT, "allow").with("_acl_csrf", token);

    assertThat(can(EVE, EDIT)).isTrue();
    assertThat(eve.get(ARTICLE).status()).isEqualTo(403);
    assertThat(eve.post(form).status()).isEqualTo(403);
    assertThat(edited()).isEmpty();

    run(() -> acl.on(article()).allow(MANAGE, Subject.role("editor")));
    assertThat(eve.post(eve.get(ARTICLE).form("#save").adding("User:3", EDIT, "allow")).status())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "/subjects",
        "/subject?subject=User:3",
        "/roles",
        "/role?role=editor",
        "/actions",
        "/why?route=acl%23manage&subject=ada",
        "/entity?type=Article&id=2",
        "/entity?type=Folder&id=Mergers",
        "/why?type=Article&id=2"
      })
  void managingOneEntityOpensNothingElse(String page) {
    assertThat(ada.get("/admin/acl" + page).status()).isEqualTo(200);
    assertThat(ann.get("/admin/acl" + page).status()).isEqualTo(403);
    assertThat(browser(null).get("/admin/acl" + page).status()).isIn(401, 403);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/roles?name=mine",
        "/role?role=staff&do=assign&member=ann",
        "/role?role=editor&do=delete",
        "/subject?subject=User:2&add=roles&roles=staff",
        "/actions?delete=acl%23manage",
        "/entity?type=Article&id=2"
      })
  void managingOneEntityGivesNoSayOverAnythingElse(String page) {
    assertThat(ann.post(ann.get(ARTICLE).form("#save").to("/admin/acl" + page)).status())
        .isEqualTo(403);
    assertThat(call(() -> acl.roles().list(0, 9)))
        .extracting(Role::name)
        .containsExactly("editor", "staff");
    assertThat(call(() -> acl.roles().rolesOf(ANN))).isEmpty();
    assertThat(call(() -> acl.roles().actionsOf("staff"))).containsExactly(MANAGE);
  }

  @Test
  void theManagerOfOneEntityIsToldOfNoRoleParentOrOtherUser() {
    run(
        () -> {
          acl.roles().create("insiders");
          acl.roles().grant("insiders", EDIT);
          acl.roles().assign(BOB, "insiders");
        });
    String why = "/admin/acl/why?type=Article&id=1&subject=bob&route=";
    List<String> pages =
        List.of(
            ARTICLE + "&with=User:3&in=User&q=",
            why + Browser.encode(EDIT),
            why + Browser.encode(SHOW));

    assertThat(
            pages.stream()
                .map(page -> ada.get(page).html().toString())
                .collect(Collectors.joining()))
        .contains("insiders", "Mergers", "Eve Editor", "Bob Reader");
    for (String page : pages) {
      assertThat(ann.get(page).html().toString())
          .contains("Allowed")
          .doesNotContain("insiders", "Mergers", "Eve Editor", "Bob Reader", "/roles");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type=Article&id=99",
        "type=Article&id=x",
        "type=Nothing&id=1",
        "type=User&id=1",
        ""
      })
  void onlyAnAdministratorLearnsThatAnEntityDoesNotExist(String query) {
    assertThat(ada.get("/admin/acl/entity?" + query).status()).isEqualTo(404);
    assertThat(ann.get("/admin/acl/entity?" + query).status()).isEqualTo(403);
  }

  @Test
  void theManagerOfOneEntityCannotLockOutAnAdministrator() {
    ann.post(ann.get(ARTICLE).form("#save").adding("ada", MANAGE, "deny"));
    assertThat(edited()).containsExactly("acl#manage User:1 DENY");
    assertThat(ada.get(ARTICLE).status()).isEqualTo(200);
  }

  @Test
  void aPostNeedsTheTokenOfThisSessionAndUser() {
    Form form = ada.get(ARTICLE).form("#save").adding("bob", EDIT, "allow");

    assertThat(ada.post(form.with("_acl_csrf", null)).status()).isEqualTo(403);
    for (String forged :
        List.of("", "0".repeat(128), "z".repeat(128), "０".repeat(128), "0".repeat(127))) {
      assertThat(ada.post(form.with("_acl_csrf", forged)).status()).isEqualTo(403);
    }
    assertThat(browser("ada").post(form).status()).isEqualTo(403);
    ada.signInAs("ann");
    assertThat(ada.post(form).status()).isEqualTo(403);
    assertThat(edited()).isEmpty();

    ada.signInAs("ada");
    assertThat(ada.post(form).text(".notice")).isEqualTo("Saved.");
  }

  @Test
  void aLinkChangesNothing() {
    ada.get("/admin/acl/role?role=editor&do=delete");
    assertThat(call(() -> acl.roles().find("editor"))).isPresent();
  }
}
