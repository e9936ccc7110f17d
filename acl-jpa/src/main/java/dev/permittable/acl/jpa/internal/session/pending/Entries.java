package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.jpa.internal.table.Entry;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where an entity's entries are kept just now: in its draft, or in the database. */
public interface Entries {
  EntityRef ref();

  EntitySpec spec();

  /** The declared route for an alias. */
  String resolve(String route);

  String keyOf(Object subject);

  /** The value that lies over the mask's for this subject (null for everyone), if any. */
  @Nullable Access value(String route, @Nullable Object subject);

  /** The entries that lie over the mask, for these subject keys or, given null, for all. */
  List<Entry> read(@Nullable Collection<String> keys, boolean lock);

  /** A page of the keys with such entries, apart from the ones given. */
  List<String> keys(Set<String> except, int offset, int limit);

  Optional<Subject> find(Subject subject);

  void edit(Edit edit);

  void resetAll();
}
