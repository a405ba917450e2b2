document.currentScript.remove();
