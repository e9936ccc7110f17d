package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Transactions whose entries overlap must take their locks in one order. */
class LockOrderTest extends Contract {
  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @Test
  void deletingNotesAndTheUsersTheyNameAtOnceNeverDeadlocks() throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < 5; round++) {
      unit.run(em -> shareEveryNoteWithEveryUser(em, random));
      Threads.run(
          number -> {
            Class<?> type = number % 2 == 0 ? Note.class : User.class;
            unit.run(em -> em.remove(em.find(type, number / 2L)));
          });
      assertThat(Stored.entries(database)).isZero();
    }
  }

  @Test
  void bulkEditsOfTheSameNotesInAnyOrderNeverDeadlock() throws Exception {
    List<Note> notes = LongStream.range(0, 30).mapToObj(Note::new).toList();
    unit.run(em -> notes.forEach(em::persist));
    Threads.run(
        number -> {
          List<Note> shuffled = new ArrayList<>(notes);
          Collections.shuffle(shuffled, new Random(number));
          Subject subject = Subject.of("oidc", "t" + number);
          unit.run(em -> Acl.of(em).onAll(shuffled).allow(EDIT, subject));
        });
    assertThat(Stored.entries(database)).isEqualTo(30 * (Note.SEEDS + Threads.COUNT));
  }

  @Test
  void grantsOnDifferentNotesMayNameTheSameUsersInAnyOrder() throws Exception {
    List<User> users = LongStream.range(0, 6).mapToObj(User::new).toList();
    unit.run(em -> users.forEach(em::persist));
    Threads.run(
        number -> {
          List<User> shuffled = new ArrayList<>(users);
          Collections.shuffle(shuffled, new Random(number));
          Note note = unit.persist(new Note(number));
          unit.run(em -> shuffled.forEach(user -> Acl.of(em).on(note).allow(EDIT, user)));
        });
    assertThat(Stored.entries(database)).isEqualTo(Threads.COUNT * (Note.SEEDS + 6));
  }

  private static void shareEveryNoteWithEveryUser(EntityManager em, Random random) {
    List<Note> notes =
        LongStream.range(0, Threads.COUNT / 2).mapToObj(id -> em.merge(new Note(id))).toList();
    for (long id = 0; id < Threads.COUNT / 2; id++) {
      User user = em.merge(new User(id));
      for (Note note : notes) {
        note.getPermissions().allow(random.nextBoolean() ? SHOW : EDIT, user);
        note.getPermissions().deny(random.nextBoolean() ? SHOW : EDIT, user);
      }
    }
  }
}
