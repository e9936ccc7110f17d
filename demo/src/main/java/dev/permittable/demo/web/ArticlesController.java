package dev.permittable.demo.web;

import static dev.permittable.acl.spring.guard.Refusal.Answer.NOT_FOUND;
import static dev.permittable.acl.spring.guard.Refusal.Answer.SIGN_IN;

import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.demo.model.Article;
import dev.permittable.demo.model.ArticleRepository;
import jakarta.validation.Valid;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Each handler requires the route named after it; {@code update} is an alias of {@code edit}. */
@Controller
@RequestMapping("/articles/{id}")
@RequireRoute(entity = Article.class)
@OnRefusal(SIGN_IN)
class ArticlesController {
  private final ArticleRepository articles;
  private final CurrentActor currentActor;
  private final Sharing sharing;

  ArticlesController(ArticleRepository articles, CurrentActor currentActor, Sharing sharing) {
    this.sharing = sharing;
    this.articles = articles;
    this.currentActor = currentActor;
  }

  @GetMapping
  @OnRefusal(NOT_FOUND)
  String show(@PathVariable("id") Article article, Model model) {
    List<Answer> answers = Answer.all(currentActor.get(), article);
    model.addAttribute("article", article);
    model.addAttribute("answers", answers);
    model.addAttribute("commenting", currentActor.get().explain("comments#create", article));
    if (sharing.mayShare(article)) {
      sharing.describe(article, model);
    }
    return "article";
  }

  @GetMapping("/edit")
  String edit(@PathVariable("id") Article article, Model model) {
    model.addAttribute("article", article);
    model.addAttribute("form", ArticleForm.of(article));
    return "edit";
  }

  @PostMapping
  @Transactional
  String update(
      @PathVariable("id") Article article,
      @Valid @ModelAttribute("form") ArticleForm form,
      BindingResult errors,
      Model model,
      RedirectAttributes next) {
    if (errors.hasErrors()) {
      model.addAttribute("article", article);
      return "edit";
    }
    form.applyTo(article);
    next.addFlashAttribute("notice", "Saved.");
    return "redirect:/articles/{id}";
  }

  @PostMapping("/delete")
  String destroy(@PathVariable("id") Article article, RedirectAttributes next) {
    articles.delete(article);
    next.addFlashAttribute("notice", "Deleted, with its comments and its permissions.");
    return "redirect:/";
  }
}
