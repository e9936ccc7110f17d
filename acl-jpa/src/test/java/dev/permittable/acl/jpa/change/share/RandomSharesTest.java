package dev.permittable.acl.jpa.change.share;

import static dev.permittable.acl.jpa.change.share.Drive.MANAGE;
import static dev.permittable.acl.jpa.change.share.Drive.READ;
import static dev.permittable.acl.jpa.change.share.Drive.SHARE;
import static dev.permittable.acl.jpa.change.share.Drive.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Decision;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.SharingRefusedException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.time.Ends;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.share.Drive.Mate;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Shares and unshares by people who manage nothing, judged only by what {@code can} says before and
 * after.
 */
class RandomSharesTest extends InDrive {
  private static final List<String> ROUTES = List.of(READ, WRITE, SHARE);

  /** Now, and just after each end that is used. */
  private static final List<Instant> TIMES = List.of(NOW, FRIDAY, SUNDAY);

  private static final List<Instant> ENDS = Arrays.asList(null, null, FRIDAY, SUNDAY);

  private record Question(Mate who, String route, Object entity, Instant time) {}

  private Random dice;

  private <T> T pick(List<T> all) {
    return all.get(dice.nextInt(all.size()));
  }

  @Test
  void nobodyGainsWhatTheSharerLacksAndNoDenialIsLifted() {
    int made = 0;
    int first = Integer.getInteger("share.seed", 0);
    int seeds = Integer.getInteger("share.seeds", 25);
    for (int seed = first; seed < first + seeds; seed++) {
      database.clear();
      fill();
      dice = new Random(seed * 7919L);
      made += play("-Dshare.seed=" + seed);
    }
    assertThat(made).as("shares that gave something").isGreaterThan(seeds / 2);
  }

  private int play(String seed) {
    List<Mate> people = List.of(ann, bob, cid, dan);
    List<Object> subjects =
        List.of(ann, bob, cid, dan, crew, Subject.role("intern"), Subject.role("staff"));
    List<Object> entities = List.of(top, shelf, paper);
    with(acl -> arrange(acl, people, subjects, entities));
    Map<Question, Decision> before = answers(people, entities);
    int made = 0;
    for (int step = 0; step < 25; step++) {
      Mate actor = pick(people);
      Object entity = pick(entities);
      boolean leaves = dice.nextInt(6) == 0;
      Object subject = leaves && dice.nextBoolean() ? actor : pick(subjects);
      String route = entity != paper && dice.nextInt(9) == 0 ? MANAGE : pick(ROUTES);
      Instant end = pick(ENDS);
      try {
        with(
            acl -> {
              if (leaves) {
                acl.as(actor).unshare(entity, subject);
              } else {
                acl.as(actor).share(entity, route, subject, end);
              }
            });
      } catch (SharingRefusedException refused) {
        continue;
      }
      Map<Question, Decision> after = answers(people, entities);
      made += judge(seed + ", step " + step, actor, entity, before, after) ? 1 : 0;
      before = after;
    }
    return made;
  }

  private void arrange(Acl acl, List<Mate> people, List<Object> subjects, List<Object> entities) {
    for (String role : List.of("intern", "staff")) {
      acl.roles().create(role);
      acl.roles().assign(pick(people), role, dice.nextBoolean() ? FRIDAY : Ends.LATEST);
    }
    for (int i = 0; i < 12; i++) {
      Instant end = pick(ENDS);
      Permissions entries = acl.on(pick(i < 4 ? List.of(top) : entities));
      PermissionEditor editor = end == null ? entries : entries.until(end);
      String route = i < 4 ? List.of(SHARE, WRITE).get(i % 2) : pick(ROUTES);
      switch (i < 4 ? 9 : dice.nextInt(10)) {
        case 0, 1 -> editor.deny(route, pick(subjects));
        case 2 -> editor.deny(route);
        case 3 -> editor.unset(route, pick(subjects));
        default -> editor.allow(route, i < 4 ? List.of(ann, crew).get(i / 2) : pick(subjects));
      }
    }
  }

  /** Whether anyone gained. */
  private boolean judge(
      String where,
      Mate actor,
      Object shared,
      Map<Question, Decision> before,
      Map<Question, Decision> after) {
    boolean gained = false;
    for (Question asked : before.keySet()) {
      Decision was = before.get(asked);
      String what =
          where + ": " + after.get(asked) + " at " + asked.time + ", where before: " + was;
      if (!was.allowed() && after.get(asked).allowed()) {
        gained = true;
        assertThat(before.get(new Question(actor, asked.route, asked.entity, asked.time)).allowed())
            .as("held by the sharer, %s", what)
            .isTrue();
        assertThat(before.get(new Question(actor, SHARE, shared, asked.time)).allowed())
            .as("the right to share, %s", what)
            .isTrue();
        assertThat(was.cause())
            .as(what)
            .isNotIn(Decision.Cause.OWN_ENTRY, Decision.Cause.ROLE_OR_GROUP_ENTRY);
      } else if (was.allowed() && asked.who != actor) {
        assertThat(after.get(asked).allowed()).as("kept, %s", what).isTrue();
      }
    }
    return gained;
  }

  private Map<Question, Decision> answers(List<Mate> people, List<Object> entities) {
    Map<Question, Decision> answers = new HashMap<>();
    for (Instant time : TIMES) {
      clock.set(time);
      with(
          acl ->
              people.forEach(
                  who ->
                      entities.forEach(
                          entity ->
                              List.of(READ, WRITE, SHARE, MANAGE)
                                  .forEach(
                                      route ->
                                          answers.put(
                                              new Question(who, route, entity, time),
                                              acl.as(who).explain(route, entity))))));
    }
    clock.set(NOW);
    return answers;
  }
}
