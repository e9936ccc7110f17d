package dev.permittable.acl.jpa.fault;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * One thread of the load test. It alone changes its notes and users, so it knows every answer. Its
 * ids alternate with those of the other threads, which makes them neighbours in every index.
 */
final class Worker {
  static final String ROLE = "editor";
  static final long SHARED_USER = -1;
  private static final int IDS = 4;

  private record Grant(long note, long user) {}

  private final int number;
  private final Random random;
  private final List<Unit> nodes;
  private final Set<Long> notes = new HashSet<>();
  private final Set<Long> users = new HashSet<>(Set.of(SHARED_USER));
  private final Set<Long> members = new HashSet<>();
  private final Map<Grant, Boolean> entries = new HashMap<>();

  Worker(int number, List<Unit> nodes) {
    this.number = number;
    this.random = new Random(number);
    this.nodes = nodes;
  }

  /** Commits one change on one node, and checks on the other. */
  void step() {
    long note = ownId();
    long user = random.nextInt(4) == 0 ? SHARED_USER : ownId();
    int node = random.nextInt(2);
    nodes.get(node).run(em -> change(em, note, user));
    nodes.get(1 - node).run(em -> check(em, note, user));
  }

  void checkEverything(EntityManager em) {
    notes.forEach(note -> users.forEach(user -> check(em, note, user)));
  }

  long expectedEntries() {
    return (long) notes.size() * (Note.SEEDS + 1) + entries.size();
  }

  long expectedMemberships() {
    return members.size();
  }

  private long ownId() {
    return (long) random.nextInt(IDS) * Threads.COUNT + number;
  }

  private void change(EntityManager em, long noteId, long userId) {
    Acl acl = Acl.of(em);
    if (notes.add(noteId)) {
      Note created = new Note(noteId);
      em.persist(created);
      acl.on(created).allow(EDIT, Subject.role(ROLE));
      return;
    }
    if (users.add(userId)) {
      em.persist(new User(userId));
      return;
    }
    Note note = em.find(Note.class, noteId);
    User user = em.find(User.class, userId);
    Grant grant = new Grant(noteId, userId);
    switch (random.nextInt(userId == SHARED_USER ? 6 : 9)) {
      case 0, 1 -> {
        acl.on(note).allow(EDIT, user);
        entries.put(grant, true);
      }
      case 2 -> {
        acl.on(note).deny(EDIT, user);
        entries.put(grant, false);
      }
      case 3, 4 -> {
        acl.on(note).reset(EDIT, user);
        entries.remove(grant);
      }
      case 5 -> {
        em.remove(note);
        notes.remove(noteId);
        entries.keySet().removeIf(each -> each.note() == noteId);
      }
      case 6 -> {
        acl.roles().assign(user, ROLE);
        members.add(userId);
      }
      case 7 -> {
        acl.roles().unassign(user, ROLE);
        members.remove(userId);
      }
      default -> {
        em.remove(user);
        users.remove(userId);
        members.remove(userId);
        entries.keySet().removeIf(each -> each.user() == userId);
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
