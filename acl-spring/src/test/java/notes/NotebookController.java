package notes;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
record NotebookController(Notebooks notebooks, Members members) {
  record Form(String title, String owner) {}

  @GetMapping("/notebooks")
  List<Notebook> list() {
    return notebooks.findAll();
  }

  @PostMapping("/notebooks")
  Notebook create(@RequestBody Form form) {
    Notebook notebook = new Notebook();
    notebook.title = form.title();
    notebook.owner = members.findByUsername(form.owner()).orElseThrow();
    return notebooks.save(notebook);
  }
}
