package dev.permittable.acl.jpa.decide.model;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.Access.UNSET;

import dev.permittable.acl.Access;
import dev.permittable.acl.Mask;
import dev.permittable.acl.PermissionEditor;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Allows, denies, unsets and resets entries. */
record EntrySteps(Steps steps) {
  void edit(Row row) {
    Dice dice = steps.dice();
    List<Row> rows =
        dice.oneIn(6)
            ? Stream.concat(Stream.of(row), dice.some(steps.facts().rowsOf(row.type()), 2).stream())
                .distinct()
                .toList()
            : List.of(row);
    PermissionEditor editor =
        rows.size() == 1
            ? steps.acl().on(steps.entity(rows.get(0)))
            : steps.acl().onAll(rows.stream().map(steps::entity).toList());
    if (dice.oneIn(20)) {
      steps.note("resetAll", rows);
      editor.resetAll();
      steps.facts().entries.keySet().removeIf(entry -> rows.contains(entry.row()));
      new TimeSteps(steps).settle();
      return;
    }
    String route = dice.pick(Declared.routes(row.type()));
    // Several entries on one route make the steps of the decision compete.
    for (int left = 1 + dice.below(4); left > 0; left--) {
      Who whom = whom(Declared.mask(row.type(), route));
      Access value = dice.pick(Arrays.asList(ALLOW, ALLOW, DENY, DENY, UNSET, null));
      if (value != null && !exists(whom.subject())) {
        continue;
      }
      Instant end = value == null ? null : new TimeSteps(steps).end();
      PermissionEditor timed = end == null ? editor : editor.until(end);
      steps.note(value == null ? "reset" : value, rows, route, whom.subject(), "until", end);
      if (whom.subject().equals(Facts.EVERYONE)) {
        write(timed, value, route);
      } else {
        write(timed, value, route, steps.subject(whom));
      }
      for (Row one : rows) {
        Facts.Entry entry = new Facts.Entry(one, route, whom.subject());
        steps.facts().entries.compute(entry, (same, old) -> value);
        steps.facts().ends.compute(entry, (same, old) -> end);
      }
      new TimeSteps(steps).settle();
    }
  }

  /** A mask may name a person or team that does not exist; an edit may only reset those. */
  private boolean exists(String subject) {
    return !steps.facts().who(subject).isAbsent();
  }

  private Who whom(Mask mask) {
    Dice dice = steps.dice();
    List<String> roles = List.copyOf(steps.facts().roles);
    List<String> inMask =
        Stream.concat(Stream.of(mask.allow()), Stream.of(mask.deny()))
            .filter(name -> !name.startsWith("role:") || roles.contains(name))
            .toList();
    List<String> names =
        dice.pick(List.of(List.of(Facts.EVERYONE), roles, inMask, List.<String>of()));
    return names.isEmpty() ? steps.someone() : new Who(dice.pick(names), null, List.of());
  }

  private static void write(PermissionEditor editor, Access value, String route) {
    if (value == null) {
      editor.reset(route);
      return;
    }
    switch (value) {
      case ALLOW -> editor.allow(route);
      case DENY -> editor.deny(route);
      case UNSET -> editor.unset(route);
    }
  }

  private static void write(PermissionEditor editor, Access value, String route, Object subject) {
    if (value == null) {
      editor.reset(route, subject);
      return;
    }
    switch (value) {
      case ALLOW -> editor.allow(route, subject);
      case DENY -> editor.deny(route, subject);
      case UNSET -> editor.unset(route, subject);
    }
  }
}
