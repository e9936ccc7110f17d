package dev.permittable.acl.spring.internal.admin.part;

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
public record EditableList(
    String key,
    String title,
    String hint,
    String noun,
    Supplier<List<String>> items,
    Consumer<String> add,
    Consumer<String> remove) {
  /** Carries out a post to one of the lists. */
  public static void apply(AdminRequest request, List<EditableList> relations) {
    for (EditableList relation : relations) {
      if (request.exact("add").equals(relation.key)) {
        relation.add.accept(request.typed(relation.key));
        return;
      }
      if (request.exact("remove").equals(relation.key)) {
        relation.remove.accept(request.exact("item"));
        return;
      }
    }
    throw new IllegalArgumentException("The form does not say what to change; reload the page");
  }

  /** Renders the list, and its form with any further fields. */
  public Html render(
      AdminRequest request,
      Address page,
      Function<String, Html> label,
      Collection<String> suggestions,
      Html... fields) {
    List<String> all = items.get();
    PagedList<String> paged =
        PagedList.read(
            request,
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
                        request, page.with("remove", key).with("item", name), "Remove", name))),
        Parts.command(
            request,
            page.with("add", key),
            "Add",
            Parts.field(noun, key, request.raw(key), suggestions),
            Html.of("{}", List.of(fields))));
  }
}
