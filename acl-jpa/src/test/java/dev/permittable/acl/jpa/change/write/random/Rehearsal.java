package dev.permittable.acl.jpa.change.write.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Session;

/**
 * One transaction of random edits. The system plays it first and takes it back, which gives the
 * tables around each flush. Then actors play it, and the library must do what those tables predict.
 */
final class Rehearsal {
  private static final String SYSTEM = "the system";
  private static final List<String> PEOPLE = List.of("Person1", "Person2", "Person3");

  /**
   * The edits of one flush.
   *
   * @param ending how it comes about: at the end of the block, by a call, or by a query; and
   *     whether a clear follows
   */
  private record Step(
      String actor,
      List<Edits.Edit> edits,
      int ending,
      List<String> refusals,
      boolean mayBeDoubted) {}

  private final Unit unit;
  private final Layout layout;
  private final Random random;
  private final Tables start;
  private final List<Step> steps = new ArrayList<>();
  private Tables end;
  private int played;

  Rehearsal(Unit unit, Layout layout, Random random, Tables start) {
    this.unit = unit;
    this.layout = layout;
    this.random = random;
    this.start = start;
    end = start;
  }

  static Tables read(EntityManager em, Layout layout) {
    return em.unwrap(Session.class).doReturningWork(connection -> Tables.read(connection, layout));
  }

  /** False if Hibernate or the database cannot store the edits at all. */
  boolean rehearse(AtomicInteger tags) {
    // Both runs begin with an empty cache, since a stale one can change what Hibernate stores.
    unit.factory().getCache().evictAll();
    try {
      unit.run(
          em -> {
            Workspace work = new Workspace(em, layout, start);
            Map<String, Set<String>> own = new HashMap<>();
            for (int left = random.nextInt(5);
                left >= 0 && (steps.isEmpty() || last().refusals.isEmpty());
                left--) {
              Edits draw = new Edits(random, layout, end, tags);
              List<Edits.Edit> edits =
                  Stream.generate(draw::next)
                      .limit(1 + random.nextInt(1 + random.nextInt(5)))
                      .toList();
              int ending = random.nextInt(6);
              Acl.of(em).runAsSystem(() -> perform(em, work, edits, ending));
              cast(edits, ending, draw, read(em, layout), own);
            }
            Acl.of(em).runAsSystem(em::flush);
            unit.rollBack(em);
          });
      return true;
    } catch (PersistenceException | IllegalStateException | IllegalArgumentException unstorable) {

      return false;
    } finally {
      unit.factory().getCache().evictAll();
    }
  }

  /** Mostly picks an actor who may, or no later flush would be reached. */
  private void cast(
      List<Edits.Edit> edits, int ending, Edits draw, Tables after, Map<String, Set<String>> own) {
    Tables before = end;
    Function<String, List<String>> refusals =
        actor ->
            new Expectation(
                    before, after, actor, own.computeIfAbsent(actor, key -> new HashSet<>()))
                .refusals();
    List<String> people = new ArrayList<>(PEOPLE);
    Collections.shuffle(people, random);
    people.sort(Comparator.comparing(actor -> refusals.apply(actor).size()));
    String actor = people.get(random.nextInt(4) == 0 ? 1 : 0);
    List<String> found = refusals.apply(actor);
    if (!found.isEmpty()
        && random.nextBoolean()
        && found.stream().noneMatch(refusal -> refusal.startsWith("cycle"))) {
      actor = SYSTEM;
      found = List.of();
    }
    Set<String> made = own.computeIfAbsent(actor, key -> new HashSet<>());
    after.rows().keySet().stream()
        .filter(tag -> !before.rows().containsKey(tag))
        .forEach(made::add);
    // The two cases in which the manual allows a refusal that these tables do not explain.
    boolean mayBeDoubted =
        (draw.revisitsNewRow
                && layout.ids == Layout.Ids.IDENTITY
                && layout.has(Layout.Trait.JAVA_RULE))
            || (draw.removesNewDoc && layout.has(Layout.Trait.SOFT_DELETE));
    steps.add(new Step(actor, edits, ending, found, mayBeDoubted));
    end = after;
  }

  private Step last() {
    return steps.get(steps.size() - 1);
  }

  private static void perform(
      EntityManager em, Workspace work, List<Edits.Edit> edits, int ending) {
    edits.forEach(edit -> edit.action().accept(work));
    if (ending == 1) {
      em.createQuery(
              "select count(*) from Folder, Doc, Label, Pin, Person p left join p.keeps where 1 = 0")
          .getResultList();
    } else if (ending >= 4) {
      em.flush();
    }
    if (ending == 5) {
      em.clear();
    }
  }

  /** Plays it for real, counts what happened, and gives the tables that result. */
  Tables play(Map<String, Integer> tally) {
    ForbiddenException refusal = null;
    try {
      unit.run(
          em -> {
            Acl acl = Acl.of(em);
            Workspace work = new Workspace(em, layout, start);
            for (Step step : steps) {
              played++;
              tally.merge("edits", step.edits.size(), Integer::sum);
              Runnable edits = () -> perform(em, work, step.edits, step.ending);
              if (step.actor.equals(SYSTEM)) {
                acl.runAsSystem(edits);
                tally.merge("edits of the system", step.edits.size(), Integer::sum);
              } else {
                acl.runAs(acl.as(Subject.of("Person", step.actor.substring(6))), edits);
                tally.merge("allowed", 1, Integer::sum);
              }
            }
          });
    } catch (ForbiddenException thrown) {
      refusal = thrown;
    } catch (RuntimeException failure) {
      throw new AssertionError(failure + " in " + this, failure);
    }
    Step step = steps.get(played - 1);
    if (refusal == null
        ? !step.refusals.isEmpty()
        : step.refusals.isEmpty() && !step.mayBeDoubted) {
      throw new AssertionError(
          (refusal == null ? "Stored" : refusal.getMessage()) + " in " + this, refusal);
    } else if (refusal != null) {
      Set<String> kinds =
          step.refusals.stream().map(text -> text.split(" ", -1)[0]).collect(Collectors.toSet());
      kinds.forEach(kind -> tally.merge(kind, 1, Integer::sum));
      tally.merge(
          kinds.isEmpty()
              ? "doubted"
              : kinds.size() == 1 ? "only " + kinds.iterator().next() : "several",
          1,
          Integer::sum);
    }
    Tables stored = unit.call(em -> read(em, layout));
    assertThat(stored.rows()).as(this::toString).isEqualTo((refusal == null ? end : start).rows());
    return stored;
  }

  @Override
  public String toString() {
    return "step %d of %s%nfrom %s%nwith %s"
        .formatted(played, steps, start.rows(), start.entries());
  }
}
