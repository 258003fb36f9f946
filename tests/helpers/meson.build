helpers = [executable('picture', 'picture.c')]
