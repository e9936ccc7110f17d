package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.restrict.rewrite.HiddenRows;
import dev.permittable.acl.jpa.internal.restrict.rewrite.Unfilterable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the tables of enforced classes in native SQL, as words wherever they stand. Thread-safe.
 */
public final class EnforcedTables {
  private static final Pattern WRITES =
      Pattern.compile(
          "(?i)\\b(insert|(?<!for\\s{1,9}|key\\s{1,9})update|delete|merge|replace\\s+into|truncate)\\b");

  private final Model model;
  private final Map<Class<?>, Pattern> names = new LinkedHashMap<>();

  EnforcedTables(Model model) {
    this.model = model;
    for (Class<?> type : model.enforced().all().keySet()) {
      String any =
          model.mapping().of(type).tableNames().stream()
              .map(Pattern::quote)
              .collect(Collectors.joining("|"));
      if (!any.isEmpty()) {
        // A table may be called "order" or "group".
        names.put(type, Pattern.compile("(?iU)(?<![\\w$])(" + any + ")(?![\\w$]|\\s+by\\b)"));
      }
    }
  }

  /** Refuses SQL that reads a table with hidden rows, or may write one whose writes are judged. */
  void requireNone(String what, String sql, Class<?> result, HiddenRows hidden) {
    if (result != Object.class && hidden.mayInclude(result)) {
      throw Unfilterable.because(
          what + " is native SQL that gives the enforced class " + result.getSimpleName(),
          "write it in JPQL");
    }
    names.forEach(
        (type, name) -> {
          Matcher found = name.matcher(sql);
          if (found.find()) {
            String table =
                " the table "
                    + Names.quote(found.group(1))
                    + " of the enforced class "
                    + type.getSimpleName();
            if (model.enforced().of(type).judgesWrites() && WRITES.matcher(sql).find()) {
              throw Unfilterable.because(
                  what + " is native SQL that may write" + table,
                  "write it in JPQL, or let the system act");
            } else if (!hidden.routesOf(type).isEmpty()) {
              throw Unfilterable.because(
                  what + " is native SQL that names" + table, "write it in JPQL");
            }
          }
        });
  }
}
