package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.PermittableEntity;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;

/** The edits of a new entity are written once, whichever way the entity reaches the database. */
class DraftReplayTest extends InTransaction {
  @Entity(name = "Ticket")
  @Permittable(masks = @Mask(route = SHOW, everyone = ALLOW))
  static class Ticket extends PermittableEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String title;
  }

  private final Subject guest = Subject.of("oidc", "guest");

  @Override
  protected Setup setup() {
    return Blog.setup(Ticket.class);
  }

  private Note allowedNote() {
    Note note = new Note(1);
    note.getPermissions().allow(EDIT, guest);
    return note;
  }

  @Test
  void mergingTheOriginalDoesNotReviveWhatWasRevoked() {
    Note note = save(allowedNote());
    em.flush();
    acl.on(note).deny(EDIT, guest);
    em.clear();
    em.merge(note);
    commit();
    assertThat(acl.on(note).permission(EDIT, guest)).isFalse();
  }

  @Test
  void norDoesMergingItTwice() {
    Note note = allowedNote();
    acl.on(em.merge(note)).deny(EDIT, guest);
    em.merge(note);
    commit();
    assertThat(acl.on(note).permission(EDIT, guest)).isFalse();
  }

  @Test
  void norPersistingItAgainAfterItWasDeleted() {
    Note note = save(allowedNote());
    em.flush();
    acl.on(note).deny(EDIT, guest);
    em.remove(note);
    em.flush();
    em.persist(note);
    commit();
    assertThat(acl.on(note).permission(EDIT, guest)).isNull();
  }

  @Test
  void aCopyThatIsClearedBeforeItsFlushLeavesTheEditsWithTheOriginal() {
    Note note = allowedNote();
    em.merge(note);
    em.clear();
    em.merge(note);
    commit();
    assertThat(acl.on(note).permission(EDIT, guest)).isTrue();
  }

  @Test
  void anEditGoesWithASubjectThatIsDeletedBeforeTheFlush() {
    var user = save(new dev.permittable.acl.jpa.fixture.User(1));
    em.flush();
    save(new Note(1)).getPermissions().allow(EDIT, user);
    em.remove(user);
    commit();
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }

  @Test
  void aResetMayNameASubjectThatDoesNotExist() {
    save(new Note(1)).getPermissions().reset(EDIT, Subject.of("User", "404"));
    commit();
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }

  @Test
  void aRemovedEntityIsBackOnceItIsPersisted() {
    Note note = save(new Note(1));
    em.flush();
    em.remove(note);
    assertThat(acl.anonymous().can(SHOW, note)).isFalse();
    em.persist(note);
    assertThat(acl.anonymous().can(SHOW, note)).isTrue();
  }

  @Test
  void aSavepointAfterAnIdentityInsertKeepsItsDenials() {
    Ticket before = new Ticket();
    before.getPermissions().deny(SHOW, guest);
    save(before);
    Ticket after = save(new Ticket());
    after.getPermissions().deny(SHOW, guest);

    rollBackToSavepoint(() -> assertThat(acl.anonymous().can(SHOW, before)).isTrue());
    commit();
    assertAllowed(acl.as(guest), SHOW, Ticket.class);
    assertAllowed(acl.anonymous(), SHOW, Ticket.class, before, after);
  }

  @Test
  void anIdentityInsertThatASavepointTakesBackLeavesNoEntries() {
    rollBackToSavepoint(() -> save(new Ticket()));
    commit();
    assertThat(Stored.entries(database)).isZero();
  }
}
