package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import java.util.function.Consumer;
import org.hibernate.Session;
import org.junit.jupiter.api.Test;

/** A second session on the first one's connection, as auditing listeners open. */
class SharedConnectionTest extends InTransaction {
  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  private void inSecondSession(Consumer<Session> work) {
    try (Session second =
        em.unwrap(Session.class).sessionWithOptions().connection().openSession()) {
      work.accept(second);
      second.flush();
    }
  }

  @Test
  void theFirstSeesWhatTheSecondRevokes() {
    User user = save(new User(1));
    Note note = save(new Note(1));
    acl.on(note).allow(EDIT, user);
    em.flush();
    assertThat(acl.as(user).can(EDIT, note)).isTrue();

    inSecondSession(second -> Acl.of(second).on(note).deny(EDIT, user));
    assertThat(acl.as(user).can(EDIT, note)).isFalse();
    commit();
    assertThat(acl.as(user).can(EDIT, note)).isFalse();
  }

  @Test
  void whatTheSecondPersistsIsSeededAlthoughItClosesFirst() {
    inSecondSession(second -> second.persist(new Note(1)));
    commit();
    assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
  }
}
