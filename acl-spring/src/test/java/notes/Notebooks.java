package notes;

import org.springframework.data.jpa.repository.JpaRepository;

interface Notebooks extends JpaRepository<Notebook, Long> {}
