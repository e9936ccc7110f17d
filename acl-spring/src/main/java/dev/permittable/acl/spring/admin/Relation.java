package dev.permittable.acl.spring.admin;

import dev.permittable.acl.form.internal.Html;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A list of names that a page adds to and removes from, such as a role's actions.
 *
 * @param key names the list in addresses, and its input in the form
 * @param noun what one item is called
 */
record Relation(
    String key,
    String title,
    String hint,
    String noun,
    Supplier<List<String>> items,
    Consumer<String> add,
    Consumer<String> remove) {

  /** Carries out a post to one of the lists. */
  static void apply(Visit visit, List<Relation> relations) {
    for (Relation relation : relations) {
      if (visit.exact("add").equals(relation.key)) {
        relation.add.accept(visit.typed(relation.key));
        return;
      }
      if (visit.exact("remove").equals(relation.key)) {
        relation.remove.accept(visit.exact("item"));
        return;
      }
    }
    throw new IllegalArgumentException("The form does not say what to change; reload the page");
  }

  Html render(
      Visit visit, Link page, Function<String, Html> label, Collection<String> suggestions) {
    List<String> all = items.get();
    Paged<String> paged =
        Paged.read(
            visit,
            key + "-page",
            (offset, limit) -> all.stream().skip(offset).limit(limit).toList());
    return Parts.card(
        title,
        hint,
        paged.render(
            page,
            "None yet.",
            name ->
                Parts.item(
                    label.apply(name),
                    "",
                    Parts.remove(
                        visit, page.with("remove", key).with("item", name), "Remove", name))),
        Parts.command(
            visit,
            page.with("add", key),
            "Add",
            Parts.field(noun, key, visit.raw(key), suggestions)));
  }
}
