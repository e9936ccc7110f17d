package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routes that {@code @Enforced} asks of one class. An operation without one is not judged.
 *
 * @param owners the routes that each owner attribute of a mask gives
 * @param inverses the parent and those owners that are the inverse side of an association
 * @param hidesFields whether the {@code read} route names readable fields
 */
public record Enforcement(
    @Nullable String read,
    @Nullable String create,
    @Nullable String update,
    @Nullable String delete,
    Map<List<String>, Set<String>> owners,
    List<MappedAttribute> inverses,
    boolean hidesFields) {

  static final Enforcement NONE =
      new Enforcement(null, null, null, null, Map.of(), List.of(), false);

  /** Reads a class and its superclasses; for each operation, the nearest route holds. */
  static Enforcement of(EntityClass type, Model model) {
    List<Enforced> all = TypeNames.declared(type.javaClass(), Enforced.class);
    Map<List<String>, Set<String>> owners = new LinkedHashMap<>();
    type.spec().owners().forEach((path, routes) -> owners.put(Condition.path(path), routes));
    String read = nearest(all.stream().map(Enforced::read), model);
    return new Enforcement(
        read,
        nearest(all.stream().flatMap(one -> Stream.of(one.write(), one.create())), model),
        nearest(all.stream().flatMap(one -> Stream.of(one.write(), one.update())), model),
        nearest(all.stream().flatMap(one -> Stream.of(one.write(), one.delete())), model),
        owners,
        Stream.concat(
                Stream.ofNullable(type.spec().parent()), type.spec().owners().keySet().stream())
            .distinct()
            .flatMap(name -> Stream.ofNullable(type.mapped().written(name)))
            .filter(MappedAttribute::isInverse)
            .toList(),
        !type.spec().readable(read).isEmpty());
  }

  private static @Nullable String nearest(Stream<String> topmostFirst, Model model) {
    return topmostFirst
        .filter(route -> !route.isEmpty())
        .reduce((above, own) -> own)
        .map(model::resolve)
        .orElse(null);
  }

  public boolean judgesWrites() {
    return create != null || update != null || delete != null;
  }

  Stream<String> routes() {
    return Stream.of(read, create, update, delete).filter(Objects::nonNull).distinct();
  }
}
