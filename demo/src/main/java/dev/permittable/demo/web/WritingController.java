package dev.permittable.demo.web;

import static dev.permittable.acl.spring.guard.Refusal.Answer.SIGN_IN;

import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import dev.permittable.demo.model.Article;
import dev.permittable.demo.model.ArticleRepository;
import dev.permittable.demo.model.Category;
import dev.permittable.demo.model.CategoryRepository;
import jakarta.validation.Valid;
import java.security.Principal;
import java.time.Instant;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** A new article is written into a category, so the category is what the guard asks. */
@Controller
@OnRefusal(SIGN_IN)
class WritingController {
  private final ArticleRepository articles;
  private final CategoryRepository categories;

  private final Viewer viewer;

  WritingController(ArticleRepository articles, CategoryRepository categories, Viewer viewer) {

    this.articles = articles;
    this.categories = categories;

    this.viewer = viewer;
  }

  @GetMapping("/write")
  @RequireRule("signed in")
  String choose(Model model) {
    model.addAttribute("categories", categories.findToWriteIn());
    return "choose";
  }

  @GetMapping("/categories/{id}/write")
  @RequireRoute(value = "articles#create", entity = Category.class)
  String blank(@PathVariable("id") Category category, Model model) {
    model.addAttribute("category", category);
    model.addAttribute("form", new ArticleForm("", "", null, null));
    return "edit";
  }

  @PostMapping("/categories/{id}/write")
  @RequireRule("signed in")
  @RequireRoute(value = "articles#create", entity = Category.class)
  @Transactional
  String create(
      @PathVariable("id") Category category,
      @Valid @ModelAttribute("form") ArticleForm form,
      BindingResult errors,
      Principal principal,
      Model model,
      RedirectAttributes next) {
    if (errors.hasErrors()) {
      model.addAttribute("category", category);
      return "edit";
    }
    Article article =
        articles.save(
            new Article(
                category,
                viewer.signedIn(principal),
                form.title().strip(),
                form.body().strip(),
                Instant.now()));
    article.makePrivate();
    next.addFlashAttribute(
        "notice", "Saved as private. Share it or make it public when you are ready.");
    return "redirect:/articles/" + article.getId();
  }
}
