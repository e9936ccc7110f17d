package dev.permittable.acl.jpa.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.EntityManager;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Under PostgreSQL's REPEATABLE READ no statement sees past the snapshot, so a delete can miss a
 * newer grant. A later entity or subject must not inherit it.
 */
class StrictIsolationTest extends Contract {
  private static final Subject BOB = Subject.of("User", "2");

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void createNoteUserAndRole() {
    assumeTrue(engine == Engine.POSTGRESQL, "RaceTest covers MariaDB at this level");
    unit.persist(new Note(1));
    unit.persist(new User(2));
    unit.run(em -> Acl.of(em).roles().create("editor"));
  }

  @Test
  void aLaterEntityInheritsNothing() {
    deleteBehindAGrant(em -> em.remove(em.find(Note.class, 1L)));
    unit.persist(new Note(1));
    unit.run(em -> assertThat(em.find(Note.class, 1L).permission(EDIT, BOB)).isNull());
  }

  @Test
  void aLaterSubjectInheritsNothing() {
    deleteBehindAGrant(em -> em.remove(em.find(User.class, 2L)));
    unit.persist(new User(2));
    unit.run(em -> assertThat(em.find(Note.class, 1L).permission(EDIT, BOB)).isNull());
    unit.run(em -> assertThat(Acl.of(em).as(BOB).roles()).isEmpty());
  }

  @Test
  void aDeletedRoleIsHeldByNobodyAndALaterOneInheritsNothing() {
    deleteBehindAGrant(em -> Acl.of(em).roles().delete("editor"));
    unit.run(em -> assertThat(Acl.of(em).as(BOB).roles()).isEmpty());
    unit.run(em -> Acl.of(em).roles().create("editor"));
    unit.run(
        em -> {
          assertThat(Acl.of(em).as(BOB).roles()).isEmpty();
          assertThat(em.find(Note.class, 1L).permission(EDIT, Subject.role("editor"))).isNull();
        });
  }

  private void deleteBehindAGrant(Consumer<EntityManager> delete) {
    unit.run(
        em -> {
          em.createNativeQuery("set transaction isolation level repeatable read").executeUpdate();
          em.find(Note.class, 1L);
          unit.run(
              other -> {
                Permissions note = other.find(Note.class, 1L).getPermissions();
                note.allow(EDIT, BOB);
                note.allow(EDIT, Subject.role("editor"));
                Acl.of(other).roles().assign(BOB, "editor");
              });
          delete.accept(em);
        });
  }
}
