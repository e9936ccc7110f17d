package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static dev.permittable.acl.spring.admin.Office.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.spring.admin.Browser.Shown;
import dev.permittable.acl.spring.admin.Office.Folder;
import dev.permittable.acl.spring.admin.Office.Person;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EscapingTest extends OfficeTest {
  private static final String HOSTILE =
      " '\"></title></option><script>x</script><img src=x onerror=y>&amp;{}%41+#?\r\n😀 ";

  @BeforeEach
  void nameEverythingBadly() {
    run(
        () -> {
          Person person = new Person(5, "mallory", HOSTILE);
          Folder folder = new Folder(HOSTILE);
          List.of(person, folder).forEach(entityManager::persist);
          article().title = HOSTILE;
          article().folder = folder;
          acl.roles().create(HOSTILE, HOSTILE);
          acl.roles().registerAction(HOSTILE, HOSTILE);
          acl.roles().grant(HOSTILE, HOSTILE);
          acl.roles().addGrantable(HOSTILE, HOSTILE);
          acl.roles().include(HOSTILE, "editor");
          for (Object subject : List.of(person, Subject.of("oidc", HOSTILE))) {
            acl.roles().assign(subject, HOSTILE);
            acl.on(article()).deny(EDIT, subject);
          }
          acl.on(article()).deny(SHOW, Subject.role(HOSTILE));
        });
  }

  @Test
  void everyLinkWorksAndNoNameBecomesMarkup() {
    String typed = Browser.encode(HOSTILE);
    Deque<String> open =
        new ArrayDeque<>(
            List.of(
                "/admin/acl?q=" + typed,
                "/admin/acl/subjects?q=" + typed,
                "/admin/acl/why?route=" + typed));
    Set<String> known = new HashSet<>(open);
    while (!open.isEmpty()) {
      String address = open.remove();
      Shown page = ada.get(address);
      assertThat(page.status()).as(address).isEqualTo(200);
      assertThat(page.html().select("script, img, style, [style], [onerror], [href^=http]"))
          .as(address)
          .isEmpty();
      assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("default-src 'none'");
      page.html().select("a[href^=/admin]").eachAttr("href").stream()
          .filter(known::add)
          .forEach(open::add);
    }
    assertThat(known)
        .contains(
            "/admin/acl/role?role=" + typed,
            "/admin/acl/subject?subject=oidc%3A" + typed,
            "/admin/acl/entity?type=Folder&id=" + typed);
  }

  @Test
  void aNameComesBackExactlyAsItIsStored() {
    Shown role = ada.get("/admin/acl/role?role=" + Browser.encode(HOSTILE));
    assertThat(role.html().expectFirst("h1").wholeText()).isEqualTo(HOSTILE);

    ada.post(role.form("[action*=remove=actions] button"));
    ada.post(role.form("[action*=item=oidc] button"));

    assertThat(call(() -> acl.roles().actionsOf(HOSTILE))).isEmpty();
    assertThat(call(() -> acl.roles().members(HOSTILE, 0, 9)))
        .containsExactly(Subject.of("User", "5"));
  }

  @Test
  void aRefusalRepeatsWhatWasTypedAsText() {
    Shown page =
        ada.post(
            ada.get("/admin/acl/role?role=editor")
                .form("[name=included]")
                .with("included", "<script>x</script>"));
    assertThat(page.text("[role=alert]")).contains("<script>x</script>");
    assertThat(page.html().select("script")).isEmpty();
  }
}
