package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Access;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.Entry;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Entries that speak for one entity in place of those that are stored or drafted.
 *
 * @param entries by route and subject key
 */
record Supposed(Object instance, Map<String, Map<String, Access>> entries) {
  static Supposed of(ResolvedEntity entity, Stream<Entry> entries) {
    Map<String, Map<String, Access>> byRoute = new HashMap<>();
    entries.forEach(
        entry ->
            byRoute
                .computeIfAbsent(entry.route(), route -> new HashMap<>())
                .put(entry.subjectKey(), entry.value()));
    return new Supposed(entity.instance(), byRoute);
  }
}
