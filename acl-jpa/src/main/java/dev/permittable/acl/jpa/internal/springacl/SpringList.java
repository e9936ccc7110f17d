package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.internal.text.Names;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code acl_object_identity}, with its entries in their order.
 *
 * @param twins the other lists with the same identity, among the classes of one hierarchy
 */
public record SpringList(
    long id,
    Identity object,
    boolean inherits,
    @Nullable Sid owner,
    @Nullable Identity parent,
    boolean parentHasOtherOwner,
    List<Ace> entries,
    List<Twin> twins) {
  /** A class's name and an id, as Spring spells them. */
  record Identity(String type, String id) {
    @Override
    public String toString() {
      return Names.plain(type + ' ' + id);
    }
  }

  record Sid(boolean principal, String name) {
    @Override
    public String toString() {
      return (principal ? "the principal " : "the authority ") + Names.quote(name);
    }
  }

  record Ace(Sid sid, int mask, boolean grants, boolean audited) {}

  record Twin(long id, String type) {}

  Stream<Sid> sids() {
    return Stream.concat(Stream.ofNullable(owner), entries.stream().map(Ace::sid));
  }
}
