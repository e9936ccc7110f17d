package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;

class TwoUnitsTest extends Contract {
  private final Subject ann = Subject.of("oidc", "ann");

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @Test
  void oneClassInTwoUnitsHasEachUnitsOwnAnswersWithinOneThread() {
    try (Database elsewhere = Database.migrated(engine);
        Unit second = Setup.of(Note.class).start(elsewhere)) {
      unit.run(
          here ->
              second.run(
                  there -> {
                    Note mine = here.merge(new Note(1));
                    Note theirs = there.merge(new Note(1));
                    mine.getPermissions().allow(EDIT, ann);
                    Acl.of(here).roles().create("editor");
                    Acl.of(here).roles().assign(ann, "editor");
                    assertThat(mine.permission(EDIT, ann)).isTrue();
                    assertThat(theirs.permission(EDIT, ann)).isNull();
                    Actor stranger = Acl.of(there).as(ann);
                    assertThat(stranger.roles()).isEmpty();
                    assertThat(stranger.can(EDIT, mine)).isFalse();
                    assertThat(stranger.query(EDIT, Note.class).getResultList()).isEmpty();
                    assertThat(mine.permission(EDIT, ann)).isTrue();
                  }));
      assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS + 1);
      assertThat(Stored.entries(elsewhere)).isEqualTo(Note.SEEDS);
    }
  }

  @Test
  void aUnitRefusesClassesItDoesNotMapAndClosesWithoutHarmingTheOther() {
    Article article = unit.persist(new Article());
    try (Unit second = Setup.of(Note.class).schemaAction("none").start(database)) {
      assertThat(Catalog.of(second.factory()).entityTypes()).containsOnlyKeys("Note");
      second.run(
          em ->
              assertThatIllegalArgumentException()
                  .isThrownBy(() -> Acl.of(em).on(article).permission(SHOW))
                  .withMessageContaining("Article"));
    }
    unit.run(em -> assertThat(em.find(Article.class, article.id).permission(SHOW)).isTrue());
  }

  @Entity(name = "Plain")
  static class Plain {
    @Id long id;
  }

  @Test
  void aUnitWithoutTheAnnotationsNeedsNoTables() {
    try (Database elsewhere = Database.empty(engine)) {
      elsewhere.execute("create table Plain (id bigint primary key)");
      try (Unit second = Setup.of(Plain.class).schemaAction("validate").start(elsewhere)) {
        second.persist(new Plain());
      }
      assertThat(elsewhere.count("Plain")).isOne();
    }
  }
}
