package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.COMMENT;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.Test;

class LifecycleTest extends Contract {
  @Entity(name = "Draft")
  @SoftDelete
  @Permitted
  @Permittable(masks = @Mask(route = SHOW, everyone = ALLOW))
  static class Draft {
    @Id long id = 1;
  }

  @Entity(name = "Memo")
  @SQLDelete(sql = "update Memo set deleted = true where id = ?")
  @SQLRestriction("deleted = false")
  @Permitted
  @Permittable(masks = @Mask(route = SHOW, everyone = ALLOW))
  static class Memo {
    @Id long id = 1;
    boolean deleted;
  }

  /** {@link Note} after a release that renamed the class, changed one mask and retired another. */
  @Entity(name = "Jotting")
  @Table(name = "Note")
  @Permittable(name = "Note", masks = @Mask(route = SHOW, everyone = DENY))
  static class Jotting {
    @Id Long id;
  }

  private final Subject guest = Subject.of("oidc", "guest");

  @Override
  protected Setup setup() {
    return Blog.setup(Draft.class, Memo.class);
  }

  @Test
  void aSoftDeletedEntityOrSubjectHasItsEntriesWhenRestored() {
    Note note = unit.persist(new Note(1));
    for (Object entity : List.of(new Draft(), new Memo())) {
      String table = entity.getClass().getSimpleName();
      unit.persist(entity);
      unit.run(
          em -> {
            Acl acl = Acl.of(em);
            acl.on(entity).deny(SHOW, guest);
            acl.on(note).deny(SHOW, entity);
            acl.roles().create("banned");
            acl.roles().assign(entity, "banned");
          });
      unit.run(em -> em.remove(em.find(entity.getClass(), 1L)));
      unit.run(em -> assertThat(Acl.of(em).anonymous().can(SHOW, entity)).isFalse());
      assertThat(database.count(table + " where deleted = true")).isOne();
      database.execute("update " + table + " set deleted = false");
      unit.run(
          em -> {
            Acl acl = Acl.of(em);
            assertThat(acl.on(entity).permission(SHOW, guest)).isFalse();
            assertThat(acl.on(note).permission(SHOW, entity)).isFalse();
            assertThat(acl.roles().rolesOf(entity)).containsExactly("banned");
          });
    }
  }

  @Test
  void theMaskAnswersForARowInsertedByPlainSql() {
    database.execute("insert into Article (id) values (-7)");
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          Article old = em.find(Article.class, -7L);
          Subject banned = Subject.of("User", "3");
          assertThat(old.permission(COMMENT)).isTrue();
          assertThat(old.permission(COMMENT, banned)).isFalse();
          assertThat(acl.anonymous().query(COMMENT, Article.class).getResultList())
              .containsExactly(old);
          assertThat(acl.as(banned).query(COMMENT, Article.class).getResultList()).isEmpty();
        });
    assertThat(Stored.entries(database)).isZero();
  }

  @Test
  void aChangedMaskReachesOnlyWhatIsNotStored() {
    unit.persist(new Note(1));
    database.execute("insert into Note (id) values (2)");
    try (Unit release = Setup.of(Jotting.class).schemaAction("none").start(database)) {
      release.run(
          em -> {
            Permissions seeded = Acl.of(em).on(em.find(Jotting.class, 1L));
            assertThat(seeded.permission(SHOW)).isTrue();
            assertThat(seeded.permission(EDIT)).as("stored, but no longer declared").isNull();
            assertThat(seeded).extracting(Permission::route).containsExactly(SHOW);
            assertThat(Acl.of(em).on(em.find(Jotting.class, 2L)).permission(SHOW)).isFalse();
            seeded.reset(SHOW);
            assertThat(seeded.permission(SHOW)).isFalse();
          });
    }
  }

  @Test
  void aRoleThatIsDeletedAndCreatedAgainStartsClean() {
    Note note = unit.persist(new Note(1));
    Subject role = Subject.role("reviewer");
    unit.run(
        em -> {
          Roles roles = Acl.of(em).roles();
          roles.create("reviewer");
          roles.create("chief");
          roles.include("chief", "reviewer");
          roles.grant("reviewer", "reports#export");
          roles.assign(guest, "reviewer");
          Acl.of(em).on(note).allow(EDIT, role);
        });
    unit.run(em -> Acl.of(em).roles().delete("reviewer"));
    unit.run(
        em ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> Acl.of(em).on(note).allow(EDIT, role)));
    unit.run(em -> Acl.of(em).roles().create("reviewer"));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThat(acl.on(note).permission(EDIT, role)).isNull();
          assertThat(acl.roles().actionsOf("reviewer")).isEmpty();
          assertThat(acl.roles().members("reviewer", 0, 10)).isEmpty();
          assertThat(acl.roles().including("reviewer")).isEmpty();
        });
  }
}
