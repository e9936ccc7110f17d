package dev.permittable.acl.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.time.Ends;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of the hidden fields. Ids are percent-encoded, because browsers rewrite line breaks
 * and filters trim spaces, and either would name another subject. Reading damaged text throws
 * {@link IllegalArgumentException}.
 */
final class Hidden {
  private static final String EVERYONE = "*";
  private static final String CHANGED = "!";
  private static final char UNTIL = '@';

  private Hidden() {}

  static String entity(EntityRef entity) {
    String id = entity.id();
    return id == null ? entity.type() : entity.type() + ':' + URLEncoder.encode(id, UTF_8);
  }

  static String subject(@Nullable Subject subject) {
    return subject == null
        ? EVERYONE
        : subject.type() + ':' + URLEncoder.encode(subject.id(), UTF_8);
  }

  static @Nullable Subject readSubject(String text) {
    if (text.equals(EVERYONE)) {
      return null;
    }
    Subject subject = Subject.parse(URLDecoder.decode(text, UTF_8));
    if (!subject(subject).equals(text)) {
      throw new IllegalArgumentException("The subject is not encoded as the form encodes it");
    }
    return subject;
  }

  /**
   * What a row showed, such as {@code articles#show=ALLOW
   * articles#edit=DENY!@2030-01-04T17:00:00Z}.
   */
  static String shown(List<CellState> row) {
    return row.stream()
        .filter(state -> !state.equals(CellState.empty(state.cell().key())))
        .map(Hidden::item)
        .collect(joining(" "));
  }

  private static String item(CellState state) {
    Cell cell = state.cell();
    return cell.route()
        + '='
        + cell.value()
        + (cell.changed() ? CHANGED : "")
        + (state.end() == null ? "" : UNTIL + state.end().toString());
  }

  static Map<CellKey, CellState> readShown(@Nullable Subject subject, String text) {
    Map<CellKey, CellState> cells = new HashMap<>();
    for (String whole : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
      int until = whole.indexOf(UNTIL);
      String item = until < 0 ? whole : whole.substring(0, until);
      int equals = item.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException("An item has no value");
      }
      boolean changed = item.endsWith(CHANGED);
      Access value = Access.valueOf(item.substring(equals + 1, item.length() - (changed ? 1 : 0)));
      Cell cell = new Cell(subject, item.substring(0, equals), value, changed);
      cells.put(
          cell.key(), new CellState(cell, until < 0 ? null : readEnd(whole.substring(until + 1))));
    }
    return cells;
  }

  private static Instant readEnd(String text) {
    try {
      return Ends.checked(Instant.parse(text));
    } catch (DateTimeException damaged) {
      throw new IllegalArgumentException("An end is no instant", damaged);
    }
  }
}
