package dev.permittable.acl.jpa.api.job;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.fixture.Article;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Sessions;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SweepTest extends Contract {
  /** {@link Note} after a release that retired its edit route. */
  @Entity(name = "Note")
  @Permittable(masks = @Mask(route = SHOW, everyone = ALLOW))
  static class NextNote {
    @Id Long id;
  }

  @Entity(name = "Soft")
  @SoftDelete
  @Permitted
  @Permittable(masks = @Mask(route = SHOW))
  static class Soft {
    @Id long id = 1;
  }

  @Entity(name = "Restricted")
  @SQLRestriction("hidden = false")
  @Permitted
  @Permittable(masks = @Mask(route = SHOW))
  static class Restricted {
    @Id long id = 1;
    boolean hidden;
  }

  private final Subject ann = Subject.of("oidc", "ann");

  @Override
  protected Setup setup() {
    return Blog.setup(Soft.class, Restricted.class);
  }

  /** Notes and users 1 to 6; each user is a member, has a direct grant and may edit note 1. */
  @BeforeEach
  void createNotesAndUsers() {
    unit.run(
        em -> {
          Roles roles = Acl.of(em).roles();
          roles.create("editor");
          roles.addGrantable("editor", "export");
          for (long id = 1; id <= 6; id++) {
            em.persist(new Note(id));
            User user = em.merge(new User(id));
            em.find(Note.class, 1L).getPermissions().allow(EDIT, user);
            roles.assign(user, "editor");
            roles.grantDirectly(user, "export");
          }
        });
  }

  @Test
  void aSweepTakesWhatBulkDeletesLeftAndADryRunOnlyCountsIt() {
    database.execute("delete from Note where id > 2", "delete from users where id > 1");
    Maintenance maintenance = Maintenance.of(unit.factory()).batchSize(2);
    long orphans = 4 * Note.SEEDS + 5 * 3;
    assertThat(maintenance.dryRun().sweep().removed()).isEqualTo(orphans);
    assertThat(Stored.entries(database)).isEqualTo(6 * Note.SEEDS + 6);
    List<Long> reports = new ArrayList<>();
    assertThat(maintenance.onProgress(each -> reports.add(each.removed())).sweep().removed())
        .isEqualTo(orphans);
    assertThat(reports).hasSizeGreaterThan(3).isSorted().endsWith(orphans);
    assertThat(Stored.entries(database)).isEqualTo(2 * Note.SEEDS + 1);
    assertThat(Stored.memberships(database)).isOne();
    assertThat(maintenance.sweep().removed()).as("a second run").isZero();
  }

  @Test
  void anOrphanOfBothAnEntityAndASubjectIsRemovedOnceAndADryRunNeverCountsTooFew() {
    database.execute("delete from Note where id = 1", "delete from users where id = 2");
    Maintenance maintenance = Maintenance.of(unit.factory());
    long orphans = Note.SEEDS + 6 + 2;
    assertThat(maintenance.dryRun().sweep().removed()).isBetween(orphans, orphans + 1);
    assertThat(maintenance.sweep().removed()).isEqualTo(orphans);
  }

  @Test
  void aSweepTakesRetiredRoutesAndLeavesTheTypesOfOtherUnits() {
    unit.persist(new Article());
    try (Unit release = Setup.of(NextNote.class).schemaAction("none").start(database)) {
      assertThat(Maintenance.of(release.factory()).sweep().removed()).isEqualTo(6 + 6);
    }
    assertThat(Stored.entries(database)).isEqualTo(6 + Article.SEEDS);
    assertThat(Stored.memberships(database)).isEqualTo(6);
  }

  @Test
  void aSweepLeavesHiddenRowsOutsideIdentitiesAndUnstoredRoles() {
    List<Object> hidden = List.of(unit.persist(new Soft()), unit.persist(new Restricted()));
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          acl.onAll(hidden).deny(SHOW, ann);
          acl.roles().assign(ann, "editor");
          Permissions note = em.find(Note.class, 1L).getPermissions();
          note.deny(SHOW, Subject.role("from-a-token"));
          hidden.forEach(subject -> note.deny(SHOW, subject));
          em.remove(em.find(Soft.class, 1L));
        });
    database.execute("update Restricted set hidden = true");
    long before = Stored.entries(database);
    assertThat(Maintenance.of(unit.factory()).sweep().removed()).isZero();
    assertThat(Stored.entries(database)).isEqualTo(before);
  }

  @Test
  void aSweepLeavesTheEntriesOfAnIdThatIsBeingUsedAgain() {
    database.execute("delete from Note where id = 2");
    var sweep =
        unit.call(
            em -> {
              em.merge(new Note(2)).getPermissions().deny(SHOW);
              em.flush();
              return new Sessions(database).startBeside(Maintenance.of(unit.factory())::sweep);
            });
    sweep.join();
    unit.run(em -> assertThat(em.find(Note.class, 2L).permission(SHOW)).isFalse());
  }
}
