package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.spring.admin.Office.Person;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccessCardTest extends OfficeTest {
  private static List<String> lines(Browser browser, String page) {
    return browser.get(page).html().select("#access li").eachText();
  }

  @Test
  void aPublicArticleIsOpenToEveryoneAndListsOnlyThoseWithMore() {
    assertThat(lines(ada, ARTICLE))
        .containsExactly(
            "Everyone articles#show by an entry, on Folder Mergers",
            "Ada Admin User:1 acl#manage by a grant to the role staff",
            "Ann Author User:2 articles#edit as owner acl#manage as owner",
            "Eve Editor User:4 articles#edit through the role editor",
            "role:editor articles#edit by an entry",
            "role:staff acl#manage by a grant to the role staff");
  }

  @Test
  void theManagerOfOneEntityLearnsNoRoleNoParentAndNoNameWithoutAnEntry() {
    run(
        () -> {
          acl.on(article().folder).deny(SHOW);
          acl.on(article().folder).until(Instant.parse("2999-01-01T12:00:00Z")).allow(SHOW, BOB);
          acl.on(article()).allow(SHOW, EVE);
        });

    List<String> lines = lines(ann, ARTICLE);
    assertThat(lines)
        .hasSize(4)
        .contains(
            "User:1 acl#manage by an application-wide grant",
            "Eve Editor User:4 articles#show by an entry articles#edit through a role");
    assertThat(lines.get(2))
        .startsWith("User:3 articles#show by an entry, on a parent Until 2999-01-0");
    assertThat(String.join(" ", lines)).doesNotContain("Mergers", "staff", "Bob", "Ada");
  }

  @Test
  void manyHoldersComeInPages() {
    run(
        () -> {
          for (long id = 100; id < 130; id++) {
            Person person = new Person(id, "p" + id, "<b>" + id);
            entityManager.persist(person);
            acl.roles().assign(person, "editor");
          }
        });

    String next = ada.get(ARTICLE).html().select("#access a[rel=next]").attr("href");
    assertThat(lines(ada, next))
        .filteredOn(line -> line.contains("User:"))
        .hasSize(8)
        .first()
        .asString()
        .startsWith("<b>122 ");
  }
}
