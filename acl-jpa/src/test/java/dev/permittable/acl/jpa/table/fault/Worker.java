package dev.permittable.acl.jpa.table.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One thread of the load test. It alone changes its notes and users, so it knows every answer. Its
 * ids alternate with those of the other threads, which makes them neighbours in every index.
 */
public final class Worker {
  /** Where a worker's transactions run. */
  public interface Nodes {
    /** Commits the change on one node, and then runs the check on another. */
    void step(Consumer<EntityManager> change, Consumer<EntityManager> check);
  }

  public static final String ROLE = "editor";
  static final long SHARED_USER = -1;
  private static final int IDS = 4;

  private record Grant(long note, long user) {}

  private final int number;
  private final Random random;
  private final Nodes nodes;
  private final Set<Long> notes = new HashSet<>();
  private final Set<Long> users = new HashSet<>(Set.of(SHARED_USER));
  private final Set<Long> members = new HashSet<>();
  private final Map<Grant, Boolean> entries = new HashMap<>();

  public Worker(int number, Nodes nodes) {
    this.number = number;
    this.random = new Random(number);
    this.nodes = nodes;
  }

  /** Stores what all workers share. */
  public static void prepare(Unit unit) {
    unit.persist(new User(SHARED_USER));
    unit.run(em -> Acl.of(em).roles().create(ROLE));
  }

  /** Every answer is the expected one, and the tables hold no other row. */
  public static void assertAllIsKept(List<Worker> workers, Unit unit, Database database) {
    for (Worker worker : workers) {
      unit.run(
          em ->
              worker.notes.forEach(
                  note -> worker.users.forEach(user -> worker.check(em, note, user))));
    }
    assertThat(Stored.entries(database))
        .isEqualTo(
            workers.stream()
                .mapToLong(
                    worker -> worker.notes.size() * (Note.SEEDS + 1L) + worker.entries.size())
                .sum());
    assertThat(Stored.memberships(database))
        .isEqualTo(workers.stream().mapToLong(worker -> worker.members.size()).sum());
  }

  public void step() {
    long note = ownId();
    long user = random.nextInt(4) == 0 ? SHARED_USER : ownId();
    nodes.step(change(note, user), em -> check(em, note, user));
  }

  private long ownId() {
    return (long) random.nextInt(IDS) * Threads.COUNT + number;
  }

  /** Chooses a change, and notes what it will do. */
  private Consumer<EntityManager> change(long noteId, long userId) {
    if (notes.add(noteId)) {
      return em -> {
        Note created = new Note(noteId);
        em.persist(created);
        Acl.of(em).on(created).allow(EDIT, Subject.role(ROLE));
      };
    }
    if (users.add(userId)) {
      return em -> em.persist(new User(userId));
    }
    Function<EntityManager, Note> note = em -> em.find(Note.class, noteId);
    Function<EntityManager, User> user = em -> em.find(User.class, userId);
    Grant grant = new Grant(noteId, userId);
    switch (random.nextInt(userId == SHARED_USER ? 6 : 9)) {
      case 0, 1 -> {
        entries.put(grant, true);
        return em -> Acl.of(em).on(note.apply(em)).allow(EDIT, user.apply(em));
      }
      case 2 -> {
        entries.put(grant, false);
        return em -> Acl.of(em).on(note.apply(em)).deny(EDIT, user.apply(em));
      }
      case 3, 4 -> {
        entries.remove(grant);
        return em -> Acl.of(em).on(note.apply(em)).reset(EDIT, user.apply(em));
      }
      case 5 -> {
        notes.remove(noteId);
        entries.keySet().removeIf(each -> each.note() == noteId);
        return em -> em.remove(note.apply(em));
      }
      case 6 -> {
        members.add(userId);
        return em -> Acl.of(em).roles().assign(user.apply(em), ROLE);
      }
      case 7 -> {
        members.remove(userId);
        return em -> Acl.of(em).roles().unassign(user.apply(em), ROLE);
      }
      default -> {
        users.remove(userId);
        members.remove(userId);
        entries.keySet().removeIf(each -> each.user() == userId);
        return em -> em.remove(user.apply(em));
      }
    }
  }

  private void check(EntityManager em, long noteId, long userId) {
    Note note = em.find(Note.class, noteId);
    assertThat(note != null).isEqualTo(notes.contains(noteId));
    if (note != null) {
      Subject user = Subject.of("User", String.valueOf(userId));
      Boolean entry = entries.get(new Grant(noteId, userId));
      assertThat(note.permission(EDIT, user)).as("note %d, %s", noteId, user).isEqualTo(entry);
      assertThat(Acl.of(em).as(user).can(EDIT, note))
          .as("note %d, %s", noteId, user)
          .isEqualTo(entry != null ? entry : members.contains(userId));
    }
  }
}
