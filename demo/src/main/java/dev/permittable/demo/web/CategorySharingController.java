package dev.permittable.demo.web;

import static dev.permittable.acl.spring.guard.Refusal.Answer.SIGN_IN;

import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.demo.model.Category;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** One entry on a category reaches every article in it that is not private. */
@Controller
@RequestMapping("/categories/{id}/sharing")
@RequireRoute(value = "acl#manage", entity = Category.class)
@OnRefusal(SIGN_IN)
class CategorySharingController {
  private final Sharing sharing;

  CategorySharingController(Sharing sharing) {
    this.sharing = sharing;
  }

  @GetMapping
  String show(@PathVariable("id") Category category, Model model) {
    model.addAttribute("category", category);
    sharing.describe(category, model);
    return "category-sharing";
  }

  @PostMapping
  @Transactional
  String share(@PathVariable("id") Category category, ShareForm form, RedirectAttributes next) {
    sharing.apply(form, category, next);
    return "redirect:/categories/{id}/sharing";
  }
}
