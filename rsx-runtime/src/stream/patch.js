{
  const script = document.currentScript, parent = script.parentNode;
  const loading = document.readyState == "loading";
  let content, inert, end;
  const precedes = (a, b) => b && a.compareDocumentPosition(b) & 4;
  const clear = (/** @type {string} */ name) => {
    const walker = document.createTreeWalker(document, 192);
    for (let node, start, depth = 0; node = walker.nextNode();) {
      const text = node.target ? `?${node.target} ${node.data}` : node.data;
      if (text == `?start name="${name}"`) start = node;
      if (start && /^\?start\b/.test(text)) depth++;
      if (start && /^\?end\b/.test(text) && !--depth) {
        while (precedes(start, node.previousSibling)) node.previousSibling.remove();
        start.remove();
        return node;
      }
    }
  };
  const move = () => {
    if (!end?.parentElement) return;
    if (!loading) for (const old of content.querySelectorAll("script")) {
      const copy = document.createElement("script");
      for (const { name, value } of old.attributes) copy.setAttribute(name, value);
      copy.text = old.textContent;
      old.replaceWith(copy);
    }
    const elements = [...content.children];
    inert.adoptNode(content);
    end.before(content);
    document.adoptNode(content);
    if (!loading) for (const element of elements) window.htmx?.process?.(element);
  };
  const update = () => {
    move();
    for (const template of parent.querySelectorAll(":scope>template[for^=rsx-]")) {
      if (!precedes(script, template)) continue;
      template.remove();
      end?.remove();
      end = clear(template.getAttribute("for"));
      content = template.content;
      inert = content.ownerDocument;
      observer.observe(content, { childList: true });
      move();
    }
  };
  const finish = () => {
    update();
    observer.disconnect();
    end?.remove();
    script.remove();
  };
  const observer = new MutationObserver(update);
  observer.observe(parent, { childList: true });
  loading ? document.addEventListener("readystatechange", finish, { once: true }) : queueMicrotask(finish);
}
