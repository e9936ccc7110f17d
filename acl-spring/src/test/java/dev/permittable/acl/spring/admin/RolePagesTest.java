package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.MANAGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.spring.admin.Browser.Shown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RolePagesTest extends OfficeTest {
  private static final String EDITOR = "/admin/acl/role?role=editor";

  @Test
  void aRoleIsCreatedGivenAnActionAndAMemberAndDeleted() {
    Shown page = type(ada.get("/admin/acl/roles"), "name", " auditor ");
    page = type(page, "actions", "reports#export");
    page = type(page, "member", "bob");
    assertThat(bobMayExport()).isTrue();

    page = ada.post(page.form("[aria-label='Remove User:3']"));
    assertThat(bobMayExport()).isFalse();

    page = ada.post(type(page, "member", "User:3").form("[aria-label='Remove reports#export']"));
    assertThat(bobMayExport()).isFalse();

    assertThat(ada.post(page.form(".danger button")).text(".list")).isEqualTo("editor staff");
  }

  @Test
  void aSubjectIsGivenARoleAndAnActionThatTheRoleListsAsGrantable() {
    Shown bob = type(ada.get("/admin/acl/subject?subject=User:3"), "roles", "editor");
    assertThat(type(bob, "grants", "reports#export").status()).isEqualTo(400);

    type(ada.get(EDITOR), "grantable", "reports#export");
    bob = type(bob, "grants", "reports#export");
    assertThat(bobMayExport()).isTrue();

    ada.post(bob.form("[aria-label='Remove reports#export']"));
    assertThat(bobMayExport()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "member,User:99",
    "member,Usr:3",
    "member,role:staff",
    "included,editor",
    "included,nobody",
    "actions,' '"
  })
  void aRefusedChangeSaysWhyAndKeepsWhatWasTyped(String field, String text) {
    Shown page = type(ada.get(EDITOR), field, text);
    assertThat(page.status()).isEqualTo(400);
    assertThat(page.text("[role=alert]")).startsWith("Nothing was saved. ");
    assertThat(page.html().expectFirst("input[name=" + field + "]").val()).isEqualTo(text);
    assertThat(call(() -> acl.roles().members("editor", 0, 9))).containsExactly(EVE);
  }

  @Test
  void creatingARoleAgainLeavesItAsItIs() {
    ada.post(ada.get(EDITOR).form("[name=description]").with("description", "Edits"));
    assertThat(type(ada.get("/admin/acl/roles"), "name", "editor").text("[role=alert]"))
        .contains("exists already");
    assertThat(call(() -> acl.roles().find("editor"))).contains(new Role("editor", "Edits"));
  }

  @Test
  void anOutsideIdentityOfAConfiguredTypeCanBeAMember() {
    Shown page = ada.follow(type(ada.get(EDITOR), "member", "oidc:a81f"), "a:contains(oidc:a81f)");
    assertThat(page.text(".list")).isEqualTo("editor Remove");
  }

  @Test
  void anActionIsRegisteredAndDeleted() {
    Shown page = type(ada.get("/admin/acl/actions"), "name", "reports#export");
    assertThat(page.text(".list li:contains(acl#manage) .pill")).isEqualTo("staff");
    assertThat(ada.post(page.form("li:contains(reports#export) button")).text(".list code"))
        .isEqualTo(MANAGE);
  }

  private Shown type(Shown page, String field, String text) {
    return ada.post(page.form("input[name=" + field + "]").with(field, text));
  }

  private boolean bobMayExport() {
    return call(() -> acl.as(BOB).can("reports#export"));
  }
}
