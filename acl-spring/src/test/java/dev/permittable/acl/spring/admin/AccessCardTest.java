package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.spring.admin.Office.Person;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "spring.jpa.mapping-resources=levels.xml")
class AccessCardTest extends OfficeTest {
  /** Mapped in XML, so that the other tests of the office do not meet its routes. */
  @Permittable(
      masks = {
        @Mask(route = "repos#admin", implies = "repos#write"),
        @Mask(route = "repos#write", implies = "repos#read")
      })
  static class Repo {
    Long id = 1L;
  }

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
  void aDenialOfALowerLevelShows() {
    run(
        () -> {
          Repo repo = entityManager.merge(new Repo());
          acl.on(repo).allow("repos#write");
          acl.on(repo).deny("repos#read", BOB);
          acl.on(repo).allow("repos#admin", EVE);
          acl.on(repo).deny("repos#read", EVE);
        });
    assertThat(lines(ada, "/admin/acl/entity?type=Repo&id=1"))
        .containsExactly(
            "Everyone repos#write by an entry repos#read by an entry, except those denied",
            "Eve Editor User:4 repos#admin by an entry, but denied repos#read");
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
